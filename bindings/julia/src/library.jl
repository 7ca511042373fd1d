# The library's functions. Its path is known only at run time, so they are called by address.

const LIBRARY = Ref(C_NULL)

function __init__()
    found = find_library(library_places())
    if found isa String
        advice = "Run `Pkg.build(\"Lindec\")`, or set LINDEC_LIBRARY to the path of $LINK_NAME."
        error("Lindec did not find its library:\n$found\n$advice")
    end
    LIBRARY[] = found
    return nothing
end

# The opaque types of lindec.h.
abstract type CContext end
abstract type CMatrix end
abstract type CPoly end
abstract type CNumber end
abstract type CProblem end
abstract type CReport end
# The characters of a text that the caller frees.
abstract type CText end

@noinline function look_up(name::Symbol)
    found = dlsym(LIBRARY[], name; throw_error = false)
    found === nothing && refuse("the library has no `$name`, so it is older than this package", :unsupported)
    return found::Ptr{Cvoid}
end

"The address of a function, looked up at its first use. Precompilation resets a stored pointer to NULL."
macro address(name::Symbol)
    cache = Ref(C_NULL)
    return :($cache[] == C_NULL ? ($cache[] = look_up($(QuoteNode(name)))) : $cache[])
end

const STATUS_CANCELLED = 6

@noinline function throw_status(status::Int32)
    # The message belongs to the thread, so it is taken before anything can move the task to another.
    message = unsafe_string(ccall(@address(lindec_last_error), Cstring, ()))
    # Only Ctrl-C cancels.
    status == STATUS_CANCELLED && throw(InterruptException())
    refuse(message, Symbol(unsafe_string(ccall(@address(lindec_status_name), Cstring, (Int32,), status))))
end

"""
    @checked lindec_function(argument::CType, ...)::Out

Calls a function that returns a status, and throws if it failed. With `::Out`, the function has a last argument
`Out *out`, whose value is the result. For accessors and setters; whatever takes a context or gives a handle to free
goes through [`@ask`](@ref).
"""
macro checked(expression::Expr)
    signature, out = expression.head === :(::) ? expression.args : (expression, nothing)
    name, arguments = signature.args[1], signature.args[2:end]
    values, types = Any[esc(a.args[1]) for a in arguments], Any[esc(a.args[2]) for a in arguments]
    if out !== nothing
        push!(values, :result)
        push!(types, :(Ref{$(esc(out))}))
    end
    return quote
        local result = $(out === nothing ? :(Ref(nothing)) : :(Ref{$(esc(out))}()))
        local status = ccall($(esc(:(@address $name))), Int32, ($(types...),), $(values...))
        status == 0 || throw_status(status)
        result[]
    end
end
