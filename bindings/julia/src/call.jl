# One question to the library. Its handles never reach the user, and are freed when it ends, without a finalizer.

"The context of one question, the reading of its floats, and the handles that it owns."
mutable struct Call
    context::Ptr{CContext}
    reading::Symbol
    limits::Any
    # Each handle with the function that frees it.
    owned::Vector{NTuple{2,Ptr{Cvoid}}}
end

const READINGS = (:typed, :binary)

# The library's defaults for the limits that this package applies to its own conversions.
const DEFAULT_LIMITS = (entries = 25_000_000, digits = 100_000)

limit(call::Call, name::Symbol) = get(call.limits, name, DEFAULT_LIMITS[name])

destructor(::Ptr{CContext}) = @address lindec_context_free
destructor(::Ptr{CMatrix}) = @address lindec_matrix_free
destructor(::Ptr{CText}) = @address lindec_text_free
destructor(::Ptr{CPoly}) = @address lindec_poly_free
destructor(::Ptr{CNumber}) = @address lindec_number_free
destructor(::Ptr{CProblem}) = @address lindec_problem_free
destructor(::Ptr{CReport}) = @address lindec_report_free

own(call::Call, handle::Ptr) = (push!(call.owned, (handle, destructor(handle))); handle)
own(::Call, value) = value

"Frees the handles that `call` has gained since it had `kept` of them."
function release(call::Call, kept::Int = 0)
    disable_sigint() do
        while length(call.owned) > kept
            handle, free = pop!(call.owned)
            ccall(free, Cvoid, (Ptr{Cvoid},), handle)
        end
    end
end

"""
    @ask call lindec_function(argument::CType, ...)::Out

As [`@checked`](@ref), but `call` owns the result if that is a handle. Ctrl-C is held back meanwhile, since an exception
must not unwind through the library; [`hear_interrupt`](@ref) lets it in. The arguments are evaluated before that.
"""
macro ask(call, expression::Expr)
    expression = deepcopy(expression)
    bindings = map((expression.head === :(::) ? expression.args[1] : expression).args[2:end]) do argument
        value, argument.args[1] = argument.args[1], gensym()
        return :($(argument.args[1]) = $value)
    end
    return esc(:(let $(bindings...)
        disable_sigint(() -> own($call, @checked $expression))
    end))
end

"The progress callback. It takes a pending Ctrl-C, and has the library end its call in good order."
function hear_interrupt(::Ptr{Cvoid}, ::Cstring, ::Cdouble)
    try
        reenable_sigint(() -> nothing)
        return Int32(0)
    catch
        return Int32(1)
    end
end

function count_of(given, subject)
    given isa Real && given >= 0 && isinteger(given) || refuse("$subject is a count, not $(repr(given))")
    return Csize_t(min(given, typemax(Int)))
end

function configure(call::Call, timeout, threads)
    timeout isa Real || refuse("`timeout` is a number of seconds, not $(repr(timeout))")
    context = call.context = @ask call lindec_context_new()::Ptr{CContext}
    callback = @cfunction(hear_interrupt, Int32, (Ptr{Cvoid}, Cstring, Cdouble))
    @checked lindec_context_set_progress(context::Ptr{CContext}, callback::Ptr{Cvoid}, C_NULL::Ptr{Cvoid})
    @checked lindec_context_set_timeout(context::Ptr{CContext}, timeout::Cdouble)
    @checked lindec_context_set_threads(context::Ptr{CContext}, count_of(threads, "`threads`")::Csize_t)
end

function set_limits(call::Call, limits)
    if !(limits isa Union{NamedTuple,AbstractDict{Symbol}})
        refuse("`limits` is a named tuple such as `(entries = 10^8,)`, not $(repr(limits))")
    end
    for (name, given) in pairs(limits)
        size = count_of(given, "the limit `$name`")
        @checked lindec_context_set_limit(call.context::Ptr{CContext}, name::Cstring, size::Csize_t)
    end
end

"""
    with_call(question; reading, timeout, threads, limits)

Runs `question(call)` under the keywords that every question takes. Its result must hold no handle.
"""
function with_call(question::F; reading = :typed, timeout = Inf, threads = 0, limits = NamedTuple()) where {F}
    call = Call(C_NULL, READINGS[1+choice(reading, "reading", READINGS)], limits, NTuple{2,Ptr{Cvoid}}[])
    try
        configure(call, timeout, threads)
        set_limits(call, limits)
        return question(call)
    finally
        release(call)
    end
end
