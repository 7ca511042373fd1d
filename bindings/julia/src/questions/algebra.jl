# Polynomials of a matrix, and elimination. `det`, `rank` and `solve` are names that other packages export.

export charpoly, minpoly

"""
    charpoly(A; keywords...) -> Poly

The characteristic polynomial det(xI − A). Its coefficients are `BigInt` for a matrix of integers and otherwise
`Rational{BigInt}`, or `Complex` ones. See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> charpoly([1 2; 3 4])
x^2 - 5x - 2
```
"""
charpoly(A; keywords...) = with_call(; keywords...) do call
    p = @ask call lindec_charpoly(call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix})::Ptr{CPoly}
    return as(ring(A), value(call, p))
end

"""
    minpoly(A; keywords...) -> Poly

The monic polynomial p of least degree with p(A) = 0. Its types and keywords are those of [`charpoly`](@ref).

```julia
julia> minpoly([2 0; 0 2])
x - 2
```
"""
minpoly(A; keywords...) = with_call(; keywords...) do call
    p = @ask call lindec_minpoly(call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix})::Ptr{CPoly}
    return as(ring(A), value(call, p))
end

"""
    Lindec.det(A; keywords...)

The exact determinant: a `BigInt` for a matrix of integers and otherwise a `Rational{BigInt}`, or a `Complex` one.
See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> Lindec.det([0.1 0.2; 0.3 0.4])
-1//50
```
"""
det(A; keywords...) = with_call(; keywords...) do call
    z = @ask call lindec_det(call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix})::Ptr{CNumber}
    return as(ring(A), value(call, z))
end

"""
    Lindec.rank(A; keywords...) -> Int

The exact rank of a matrix of any shape, with no tolerance. A warning is logged if it shows rounding. See
[`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> Lindec.rank([1 0; 0 1e-300])
2
```
"""
rank(A; keywords...) = with_call(; keywords...) do call
    report = @ask call lindec_explain_rank(call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix})::Ptr{CReport}
    found = value(call, report)
    warn(get(found, :warning, nothing))
    return found.rank::Int
end

"""
Every solution of Ax = b, from [`Lindec.solve`](@ref): `particular + nullspace * c` for any vector `c`.

- `rank`: that of A.
- `particular`: one solution, or `nothing` if there is none. For several right-hand sides it has a column for each.
- `nullspace`: a matrix whose columns are a basis of the solutions of Ax = 0, or `nothing` if Ax = b has none.
"""
struct Solutions{T} <: Answer
    rank::Int
    particular::Union{Vector{T},Matrix{T},Nothing}
    nullspace::Union{Matrix{T},Nothing}
end

function Base.show(io::IO, ::MIME"text/plain", answer::Solutions)
    free = answer.nullspace === nothing ? -1 : size(answer.nullspace, 2)
    print(io, free < 0 ? "no solution" : free == 0 ? "one solution" : "a space of solutions of dimension $free")
    show_fields(io, answer, free > 0 ? (:rank, :particular, :nullspace) : (:rank, :particular))
end

"""
    Lindec.solve(A, b; keywords...) -> Lindec.Solutions
    Lindec.solve(A; keywords...)

Every solution of Ax = b, for A of any shape and rank and a vector b, which defaults to 0. A matrix b has a
right-hand side in each column, and each must have a solution. The entries are
`Rational{BigInt}`, or `Complex` ones. See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> Lindec.solve([1 2; 3 4], [5, 6])
one solution
  rank: 2
  particular: [-4, 9//2]
```
"""
solve(A, b = nothing; keywords...) = with_call(; keywords...) do call
    a, rhs = matrix(call, A), b === nothing ? C_NULL : matrix(call, b)
    report = @ask call lindec_solve(call.context::Ptr{CContext}, a::Ptr{CMatrix}, rhs::Ptr{CMatrix})::Ptr{CReport}
    found, T = value(call, report), b === nothing ? field(A) : field(A, b)
    warn(get(found, :warning, nothing))
    found.solution === nothing && return Solutions{T === Number ? Fraction : T}(found.rank, nothing, nothing)
    x = found.solution.particular
    particular = any(row -> row isa AbstractVector, x) ? [[row[k] for row in x] for k in eachindex(x[1])] : [x]
    vectors, count = Any[particular..., found.solution.nullspace...], length(particular)
    columns = as(T, Number[v[i] for i in eachindex(vectors[1]), v in vectors])
    return Solutions{eltype(columns)}(found.rank, columns[:, count == 1 ? 1 : 1:count], columns[:, count+1:end])
end
