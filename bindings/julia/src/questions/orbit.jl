# The orbit problem.

export orbit

"""
When an orbit meets its target: at the steps `first + j * period` for every j ≥ 0.

- `reachable`: whether it ever does. If not, `first` and `period` are `nothing`.
- `period`: 0 if there is only one hit.
- `reason`: why it never does, or what the hits are.
"""
struct Orbit <: Answer
    reachable::Bool
    first::Union{BigInt,Nothing}
    period::Union{BigInt,Nothing}
    reason::String
end

natural(number) = number === nothing ? nothing : BigInt(number)

function Orbit(call::Call, report::Ptr{CReport})
    found = value(call, report)
    warn(get(found, :warning, nothing))
    return Orbit(found.reachable, natural(found.first), natural(found.period), found.reason)
end

function Base.show(io::IO, ::MIME"text/plain", answer::Orbit)
    answer.reachable || return print(io, "not reachable: ", answer.reason)
    iszero(answer.period) && return print(io, "reachable, only at k = ", answer.first)
    print(io, "reachable, at k = ", answer.first, " + ", answer.period, "j for every j ≥ 0")
end

"""
    orbit(A, x, y; offset = nothing, keywords...) -> Lindec.Orbit

Every k ≥ 0 with `A^k * x == y`. With a vector `offset`, each step is `x -> A * x + offset`. A warning is logged if an
operand shows rounding. See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> orbit([1 1; 1 0], [1, 0], [89, 55])
reachable, only at k = 10
```
"""
orbit(A, x, y; offset = nothing, keywords...) = with_call(; keywords...) do call
    a, from, to = matrix(call, A), matrix(call, x), matrix(call, y)
    b = offset === nothing ? C_NULL : matrix(call, offset)
    return Orbit(call, @ask call lindec_orbit(
        call.context::Ptr{CContext}, a::Ptr{CMatrix}, from::Ptr{CMatrix}, to::Ptr{CMatrix}, b::Ptr{CMatrix},
    )::Ptr{CReport})
end

"""
    Lindec.logarithm(A, D; keywords...) -> Lindec.Orbit
    Lindec.logarithm(f::Poly, q::Poly; keywords...)

Every k ≥ 0 with `A^k == D`, or with xᵏ ≡ q modulo f. See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> Lindec.logarithm([0 -1; 1 0], [-1 0; 0 -1])
reachable, at k = 2 + 4j for every j ≥ 0
```
"""
logarithm(A, D; keywords...) = with_call(; keywords...) do call
    a, power = matrix(call, A), matrix(call, D)
    return Orbit(call, @ask call lindec_logarithm(
        call.context::Ptr{CContext}, a::Ptr{CMatrix}, power::Ptr{CMatrix})::Ptr{CReport})
end

logarithm(f::Poly, q::Poly; keywords...) = with_call(; keywords...) do call
    p, power = polynomial(call, f), polynomial(call, q)
    return Orbit(call, @ask call lindec_poly_logarithm(
        call.context::Ptr{CContext}, p::Ptr{CPoly}, power::Ptr{CPoly})::Ptr{CReport})
end

"""
    Lindec.order(A; keywords...) -> Union{BigInt,Nothing}

The least k ≥ 1 with `A^k == I`, or `nothing` if there is none. See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> Lindec.order([0 -1; 1 1])
6
```
"""
order(A; keywords...) = with_call(; keywords...) do call
    report = @ask call lindec_order(call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix})::Ptr{CReport}
    return natural(value(call, report, :order))
end
