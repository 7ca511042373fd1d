# Whether the trajectories of x' = Ax or x⁺ = Ax are bounded, for a matrix or the companion matrix of a polynomial.

export explain, isbounded, poles, stability

const VERDICTS = (:stable, :marginal, :unbounded)

time_code(time) = choice(time, "time", (:continuous, :discrete))

"The handle of a matrix or a polynomial. A vector holds coefficients, and text is a matrix if it opens with `[`."
system(call::Call, A) = matrix(call, A)
system(call::Call, coefficients::AbstractVector) = polynomial(call, coefficients)
system(call::Call, text::AbstractString) = startswith(lstrip(text), '[') ? entries(call, text) : polynomial(call, text)

# The library has each of these questions once for a matrix and once for a polynomial.
for (question, Out) in ((:bounded, Int32), (:explain, Ptr{CReport}), (:poles, Ptr{CReport})),
    (prefix, Handle) in ((:lindec_, Ptr{CMatrix}), (:lindec_poly_, Ptr{CPoly}))

    @eval function $(Symbol(:ask_, question))(call::Call, handle::$Handle, time::Int32)
        return @ask call $(Symbol(prefix, question))(call.context::Ptr{CContext}, handle::$Handle, time::Int32)::$Out
    end
end

"Whether the input may hold floats or decimals. Only the explained call tells if rounding matters."
may_be_rounded(input) = true
may_be_rounded(::AbstractArray{<:Union{Integer,Rational,Complex{<:Union{Integer,Rational}}}}) = false

"The warning of a report of `explain`, with the keyword that settles a choice between the readings."
function advice(call::Call, report::Ptr{CReport})
    warning = value(call, report, :warning)::Union{String,Nothing}
    (warning === nothing || value(call, report, :fragile)::Bool) && return warning
    return "$warning. Pass `reading = :binary` to decide the binary values."
end

"""
    stability(A, time; keywords...) -> Symbol

What the trajectories of x' = Ax (`time = :continuous`) or x⁺ = Ax (`time = :discrete`) do, decided exactly:

- `:stable`: every one tends to 0.
- `:marginal`: all are bounded, and not all tend to 0.
- `:unbounded`: some are not bounded.

In place of the matrix `A`, a polynomial stands for its companion matrix. It is a vector of coefficients with the
highest power first, a [`Poly`](@ref), or text such as `"s^2 + 1"`.

Floats are read as typed. A warning is logged if their binary values have another verdict, or if the verdict is fragile:
the input shows rounding, which may have decided it. See [`Lindec`](@ref) for the matrices and the keywords, and
[`explain`](@ref) for the reason.

```julia
julia> stability([0 1; -1 0], :continuous)
:marginal

julia> stability([0.9 0.1; 0.2 0.8], :discrete; reading = :binary)
:unbounded
```

    stability(matrices, time; keywords...) -> Array{Symbol}

The verdicts of an array of matrices, in an array of its shape. They are decided across the library's threads under one
deadline, with one warning at most.

```julia
stability([[0 1; -k -c] for k in -1:0.1:1, c in 0:0.1:1], :continuous)
```
"""
stability(A, time; keywords...) = with_call(call -> verdict(call, A, time_code(time)); keywords...)

function verdict(call::Call, A, time::Int32)
    is_batch(A) && return verdicts(call, A, time)
    handle = system(call, A)
    may_be_rounded(A) || return VERDICTS[1+ask_bounded(call, handle, time)]
    report = ask_explain(call, handle, time)
    warn(advice(call, report))
    return Symbol(value(call, report, :verdict)::String)
end

const MatrixInput = Union{AbstractMatrix,AbstractString,MatrixFile}

is_batch(_) = false
is_batch(::AbstractArray{<:Number}) = false
is_batch(A::AbstractArray) = eltype(A) <: MatrixInput || !isempty(A) && all(x -> x isa MatrixInput, A)

function verdicts(call::Call, batch::AbstractArray, time::Int32)
    handles = Ptr{CMatrix}[]
    try
        foreach(A -> push!(handles, matrix(call, A)), batch)
    catch failure
        failure isa LindecError || rethrow()
        rethrow(LindecError(failure.kind, "matrix $(length(handles) + 1) of the batch: $(failure.message)"))
    end
    count, found = length(handles), similar(Array{Symbol}, axes(batch))
    if !any(may_be_rounded, batch)
        codes = Vector{Int32}(undef, count)
        @ask call lindec_bounded_batch(
            call.context::Ptr{CContext}, handles::Ptr{Ptr{CMatrix}}, count::Csize_t, time::Int32, codes::Ptr{Int32})
        return copyto!(found, VERDICTS[1+code] for code in codes)
    end
    reports = items(@ask call lindec_explain_batch(
        call.context::Ptr{CContext}, handles::Ptr{Ptr{CMatrix}}, count::Csize_t, time::Int32)::Ptr{CReport})
    warnings = Union{String,Nothing}[advice(call, report) for report in reports]
    warned = findall(!isnothing, warnings)
    if !isempty(warned)
        others = length(warned) == 1 ? "" : " (the first of $(length(warned)) with a warning)"
        warn("matrix $(warned[1]) of the batch$others: $(warnings[warned[1]])")
    end
    return copyto!(found, Symbol(value(call, report, :verdict)::String) for report in reports)
end

"""
    isbounded(A, time; keywords...) -> Bool

Whether every trajectory is bounded: whether [`stability`](@ref), whose arguments it takes, is not `:unbounded`.

```julia
julia> isbounded([1 1; 0 1], :discrete)
false
```
"""
isbounded(A, time; keywords...) = stability(A, time; keywords...) .!== :unbounded

"""
A verdict with its explanation, from [`explain`](@ref). The wording of its texts may change.

- `verdict`, `bounded`: as from [`stability`](@ref) and [`isbounded`](@ref).
- `reason`: why the verdict holds.
- `method`: the step that proved it.
- `binary_verdict`: for floats read as typed, the verdict of their binary values if it is another; else `nothing`.
- `warning`: `nothing`, or a sentence that the verdict is fragile, or that the binary one differs or was not found in time.
- `fragile`: whether the input shows rounding, and errors of that size may have decided the verdict.
"""
struct Boundedness <: Answer
    verdict::Symbol
    bounded::Bool
    reason::String
    method::String
    binary_verdict::Union{Symbol,Nothing}
    warning::Union{String,Nothing}
    fragile::Bool
end

function Base.show(io::IO, ::MIME"text/plain", answer::Boundedness)
    print(io, answer.verdict)
    show_fields(io, answer, (:reason, :method, :warning))
end

"""
    explain(A, time; keywords...) -> Lindec.Boundedness

The verdict of [`stability`](@ref) for one matrix or polynomial, with its reason. A warning about the floats is a field
of the answer, and is not logged.

```julia
julia> explain([0.9 0.1; 0.2 0.8], :discrete).binary_verdict
:unbounded
```
"""
explain(A, time; keywords...) = with_call(; keywords...) do call
    found = value(call, ask_explain(call, system(call, A), time_code(time)))
    binary = found.binary_verdict === nothing ? nothing : Symbol(found.binary_verdict)
    return Boundedness(
        Symbol(found.verdict), found.bounded, found.reason, found.method, binary, found.warning, found.fragile)
end

"""
    poles(A, time; keywords...) -> (; stable, boundary, unstable)

How many eigenvalues of a matrix, or roots of a polynomial, lie on each side of the boundary of stability and on it,
with multiplicity. The boundary is the imaginary axis for `:continuous` and the unit circle for `:discrete`. The
arguments are those of [`stability`](@ref).

```julia
julia> poles("(z - 1/2)*(z^2 + 1)", :discrete)
(stable = 1, boundary = 2, unstable = 0)
```
"""
poles(A, time; keywords...) = with_call(; keywords...) do call
    found = value(call, ask_poles(call, system(call, A), time_code(time)))
    return (stable = found.stable::Int, boundary = found.boundary::Int, unstable = found.unstable::Int)
end
