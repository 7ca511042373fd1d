# Normal forms. `smith` and `hermite` are names that other packages export.

"""
    Lindec.frobenius(A; transform = false, keywords...) -> (invariant_factors, transform)

The Frobenius form of a square matrix. The invariant factors are monic `Poly`s, none 1 and each dividing the next. With
`transform = true`, the field `transform` is a matrix P such that P⁻¹AP is the direct sum of their companion matrices,
which have ones below the diagonal; otherwise it is `nothing`. See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> Lindec.frobenius([2 1 0; 0 2 0; 0 0 2]).invariant_factors
2-element Array{Poly{BigInt},1}:
 x - 2
 x^2 - 4x + 4
```
"""
frobenius(A; transform::Bool = false, keywords...) = with_call(; keywords...) do call
    report = @ask call lindec_frobenius(
        call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix}, transform::Int32)::Ptr{CReport}
    found = value(call, report)
    factors = [as(ring(A), value(call, polynomial(call, text, "x"))) for text in found.invariant_factors]
    return (invariant_factors = factors, transform = transform ? found.transform : nothing)
end

"""
    Lindec.issimilar(A, B; keywords...) -> Bool

Whether B = P⁻¹AP for some P. Both must be square. See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> Lindec.issimilar([1 1; 0 1], [1 0; 0 1])
false
```
"""
issimilar(A, B; keywords...) = with_call(; keywords...) do call
    a, b = matrix(call, A), matrix(call, B)
    return @ask call lindec_similar(call.context::Ptr{CContext}, a::Ptr{CMatrix}, b::Ptr{CMatrix})::Bool
end

"""
    Lindec.smith(A; transform = false, var = nothing, keywords...) -> (form, left, right)

The Smith form `left * A * right` of a matrix of any shape: diagonal, with each entry dividing the next. The transforms
are `nothing` unless `transform = true`.

It is over the integers, with `BigInt` entries, unless A is a matrix of `Poly` or `var` names the variable of a literal.
Then it is over ℚ[x], with `Poly` entries. See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> Lindec.smith([2 4; 6 8]).form
2×2 Array{BigInt,2}:
 2  0
 0  4

julia> Lindec.smith("[s, 1; 0, s]"; var = "s").form[2, 2]
x^2
```
"""
smith(A; transform::Bool = false, var = nothing, keywords...) = with_call(; keywords...) do call
    if is_over_integers(A, var)
        return integer_form(call, @ask call lindec_smith(
            call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix}, transform::Int32)::Ptr{CReport})
    end
    text, name = polynomial_literal(call, A, var)
    return polynomial_form(call, name, @ask call lindec_smith_polynomial(
        call.context::Ptr{CContext}, text::Cstring, name::Cstring, transform::Int32)::Ptr{CReport})
end

"""
    Lindec.hermite(A; transform = false, var = nothing, keywords...) -> (form, left, right)

The Hermite form `left * A`, by rows: an echelon form with positive or monic pivots, the entries above each reduced by
it, and the zero rows last. `right` is always `nothing`. The arguments are those of [`Lindec.smith`](@ref).

```julia
julia> Lindec.hermite([2 4; 6 8]).form
2×2 Array{BigInt,2}:
 2  0
 0  4
```
"""
hermite(A; transform::Bool = false, var = nothing, keywords...) = with_call(; keywords...) do call
    if is_over_integers(A, var)
        return integer_form(call, @ask call lindec_hermite(
            call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix}, transform::Int32)::Ptr{CReport})
    end
    text, name = polynomial_literal(call, A, var)
    return polynomial_form(call, name, @ask call lindec_hermite_polynomial(
        call.context::Ptr{CContext}, text::Cstring, name::Cstring, transform::Int32)::Ptr{CReport})
end

is_over_integers(A, var) = var === nothing && !(A isa AbstractMatrix{<:Poly})

polynomial_literal(::Call, text::AbstractString, var) = (c_text(text, "text"), c_text(var, "variable"))

function polynomial_literal(::Call, A, var)
    return refuse("with `var`, the matrix is a literal or a matrix of `Poly`, not a $(typeof(A))")
end

function polynomial_literal(call::Call, A::AbstractMatrix{<:Poly}, var)
    # The library reads the coefficients first, since the print-out of a float is neither of its readings.
    terms(p) = ("($c)*x^$(length(p) - k)" for (k, c) in enumerate(value(call, matrix(call, p))))
    entry(p) = isempty(p) ? "0" : join(terms(p), "+")
    return ("[" * join((join(entry.(A[i, :]), ", ") for i in axes(A, 1)), "; ") * "]", "x")
end

function normal_form(convert, found::NamedTuple)
    part(key) = haskey(found, key) ? convert(found[key]) : nothing
    return (form = part(:form), left = part(:left), right = part(:right))
end

integer_form(call::Call, report::Ptr{CReport}) = normal_form(Matrix{BigInt}, value(call, report))

function polynomial_form(call::Call, name, report::Ptr{CReport})
    entry(text) = Poly(Vector{Fraction}(value(call, polynomial(call, text, name))))
    return normal_form(value(call, report)) do rows
        return Poly{Fraction}[entry(row[j]) for row in rows, j in 1:(isempty(rows) ? 0 : length(rows[1]))]
    end
end
