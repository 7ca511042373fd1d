# Polynomials, as vectors of coefficients with the highest power first.

"""
    Poly(coefficients)
    Poly(text; var = nothing, lag = false, keywords...)

A polynomial. It is a read-only vector of coefficients, highest power first and without leading zeros, that prints as
an expression in `x` and can be called.

Text is exact. Its variable is `var`, or whichever one of `s`, `z` and `x` occurs.

With `lag = true` the text is in the lag operator `L` or `B`, as `"1 - 0.5L"` is, and the result is its characteristic
polynomial. That is stable in discrete time if the roots of the text lie outside the unit circle.

```julia
julia> p = Poly("(s + 0.5)^2")
x^2 + x + 1//4

julia> p == [1, 1, 1//4], p(2)
(true, 25//4)
```
"""
struct Poly{T<:Number} <: AbstractVector{T}
    coefficients::Vector{T}

    function Poly(coefficients::AbstractVector{T}) where {T<:Number}
        return new{T}(collect(T, Iterators.dropwhile(iszero, coefficients)))
    end
end

function Poly(text::AbstractString; var = nothing, lag::Bool = false, keywords...)
    return with_call(call -> value(call, polynomial(call, text, var, lag)); keywords...)
end

Base.size(p::Poly) = size(p.coefficients)
Base.getindex(p::Poly, k::Int) = p.coefficients[k]
Base.IndexStyle(::Type{<:Poly}) = IndexLinear()

(p::Poly{T})(x) where {T} = foldl((sum, c) -> sum * x + c * one(x), p; init = zero(T) * zero(x))

as(::Type{T}, p::Poly) where {T} = Poly(as(T, p.coefficients))

"The handle of a polynomial, from its coefficients or from text."
function polynomial(call::Call, coefficients::AbstractVector)
    return @ask call lindec_poly_from_coefficients(matrix(call, coefficients)::Ptr{CMatrix})::Ptr{CPoly}
end

function polynomial(call::Call, text::AbstractString, var = nothing, lag::Bool = false)
    name = var === nothing ? C_NULL : c_text(var, "variable")
    lag && return @ask call lindec_poly_parse_lag(
        call.context::Ptr{CContext}, c_text(text, "text")::Cstring, name::Ptr{UInt8})::Ptr{CPoly}
    return @ask call lindec_poly_parse(
        call.context::Ptr{CContext}, c_text(text, "text")::Cstring, name::Ptr{UInt8})::Ptr{CPoly}
end

"Whether a question that takes a matrix was given a polynomial. A vector of one number is a 1×1 matrix."
is_polynomial(_) = false
is_polynomial(::Poly) = true
is_polynomial(coefficients::AbstractVector) = length(coefficients) > 1
is_polynomial(text::AbstractString) = !any(in("[{"), text) && occursin(r"(?<![A-Za-z])[szx](?![A-Za-z])", text)

"The handle of the companion matrix of a polynomial, or else what `read` makes of `A`."
function companion_or(read, call::Call, A)
    is_polynomial(A) || return read(call, A)
    return @ask call lindec_poly_companion(call.context::Ptr{CContext}, polynomial(call, A)::Ptr{CPoly})::Ptr{CMatrix}
end

function value(call::Call, p::Ptr{CPoly})
    coefficient(k) = @checked lindec_poly_coefficient(p::Ptr{CPoly}, (k - 1)::Csize_t)::Ptr{CNumber}
    count = @checked lindec_poly_length(p::Ptr{CPoly})::Csize_t
    return Poly(uniform(Number[value(call, coefficient(k)) for k in 1:count]))
end

"A number as Julia source, without a denominator of 1 or a part that is 0."
spelled(x::Real) = x isa Rational && isinteger(x) ? string(numerator(x)) : string(x)

function spelled(z::Complex)
    re, im = reim(z)
    iszero(im) && return spelled(re)
    imaginary = times(abs(im), "im")
    iszero(re) && return im < 0 ? "-" * imaginary : imaginary
    return string(spelled(re), im < 0 ? " - " : " + ", imaginary)
end

function times(factor::Number, name::String)
    isone(factor) && return name
    digits = spelled(factor)
    return all(isdigit, digits) ? digits * name : "($digits)" * name
end

function term(c::Number, power::Int)
    power > 0 && return times(c, power == 1 ? "x" : "x^$power")
    return isreal(c) ? spelled(c) : "($(spelled(c)))"
end

function Base.show(io::IO, p::Poly)
    isempty(p) && return print(io, 0)
    terms = findall(!iszero, p)
    for (count, k) in enumerate(terms)
        if get(io, :limit, false) && 5 < count < length(terms) - 4 && length(terms) > 20
            count == 6 && print(io, " + …")
            continue
        end
        negative = isreal(p[k]) && real(p[k]) < 0
        print(io, count == 1 ? (negative ? "-" : "") : (negative ? " - " : " + "))
        print(io, term(negative ? -p[k] : p[k], length(p) - k))
    end
end

Base.show(io::IO, ::MIME"text/plain", p::Poly) = show(io, p)
