# What the answers with several parts have in common.

"An answer whose fields are plain Julia values. It compares by them, and by default prints one on each line."
abstract type Answer end

fields(answer::Answer) = ntuple(k -> getfield(answer, k), nfields(answer))

Base.:(==)(a::Answer, b::Answer) = nameof(typeof(a)) === nameof(typeof(b)) && fields(a) == fields(b)
Base.hash(answer::Answer, seed::UInt) = hash(fields(answer), hash(nameof(typeof(answer)), seed))
Base.broadcastable(answer::Answer) = Ref(answer)

function Base.show(io::IO, ::MIME"text/plain", answer::Answer)
    print(io, nameof(typeof(answer)))
    show_fields(io, answer, fieldnames(typeof(answer)))
end

"Prints each of the named fields that is not `nothing`, on a new line."
function show_fields(io::IO, answer::Answer, names)
    for name in names
        content = getfield(answer, name)
        content === nothing && continue
        print(io, "\n  ", name, ": ")
        show_field(IOContext(io, :typeinfo => typeof(content)), content)
    end
end

show_field(io::IO, content) = print(io, content)
show_field(io::IO, x::Number) = print(io, spelled(x))

function show_field(io::IO, numbers::Array{<:Number})
    isempty(numbers) && return print(io, "none")
    texts = map(x -> Text(spelled(x)), numbers)
    show(IOContext(io, :typeinfo => typeof(texts)), texts)
end

"Logs the warning of an answer, if it has one."
warn(warning::String) = @warn warning
warn(::Nothing) = nothing
