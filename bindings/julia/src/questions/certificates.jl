# Certificates: answers with proofs, and their checker.

export certify, verify

"""
    certify(question, arguments...; keywords...) -> String

The answer of `question(arguments...)` with its proof, as JSON text for [`verify`](@ref). The questions are

| question | arguments | own keywords |
|:--|:--|:--|
| `stability` | a matrix or a polynomial, and the time | |
| `growth` | a matrix and the time | `digits` |
| `growswithin` | a matrix, the time and a degree | |
| `orbit` | a matrix, the start and the target | `offset` |
| `Lindec.logarithm` | two matrices, or two `Poly`s | |
| `Lindec.frobenius`, `jordan` | a matrix | |
| `Lindec.hermite`, `Lindec.smith` | a matrix | `var` |
| `reach` | a problem | |

The claim holds the floats in the `reading` that was chosen, and says nothing of the other. An answer without a
certificate, such as a miss of an orbit, throws a `LindecError` of the kind `:unsupported`. See [`Lindec`](@ref) for the
matrices and the keywords.

```julia
julia> verify(certify(stability, [0 1; -1 0], :continuous)).reason
"the matrix is marginal in continuous time"
```
"""
certify(question, arguments...; keywords...) =
    refuse("there is no certificate for `$question` with $(length(arguments)) arguments", :unsupported)

"Runs `question(call)`, which gives text that the call owns."
with_text(question; keywords...) = with_call(call -> unsafe_string(Ptr{UInt8}(question(call))); keywords...)

certify(::typeof(stability), A, time; keywords...) = with_text(; keywords...) do call
    return certify_bounded(call, system(call, A), time_code(time))
end

function certify_bounded(call::Call, a::Ptr{CMatrix}, time::Int32)
    return @ask call lindec_certify_bounded(call.context::Ptr{CContext}, a::Ptr{CMatrix}, time::Int32)::Ptr{CText}
end

function certify_bounded(call::Call, p::Ptr{CPoly}, time::Int32)
    return @ask call lindec_certify_poly_bounded(call.context::Ptr{CContext}, p::Ptr{CPoly}, time::Int32)::Ptr{CText}
end

certify_bounded(::Call, ::Radicals, ::Int32) = refuse("there is no certificate for square roots", :unsupported)

certify(::typeof(growth), A, time; digits = 17, keywords...) = with_text(; keywords...) do call
    a, count = companion_or(matrix, call, A), count_of(digits, "`digits`")
    return @ask call lindec_certify_growth(
        call.context::Ptr{CContext}, a::Ptr{CMatrix}, time_code(time)::Int32, count::Csize_t)::Ptr{CText}
end

certify(::typeof(growswithin), A, time, N; keywords...) = with_text(; keywords...) do call
    a, degree = companion_or(matrix, call, A), count_of(N, "the degree")
    return @ask call lindec_certify_grows_within(
        call.context::Ptr{CContext}, a::Ptr{CMatrix}, time_code(time)::Int32, degree::Csize_t)::Ptr{CText}
end

certify(::typeof(orbit), A, x, y; offset = nothing, keywords...) = with_text(; keywords...) do call
    a, from, to = matrix(call, A), matrix(call, x), matrix(call, y)
    b = offset === nothing ? C_NULL : matrix(call, offset)
    return @ask call lindec_certify_orbit(
        call.context::Ptr{CContext}, a::Ptr{CMatrix}, from::Ptr{CMatrix}, to::Ptr{CMatrix}, b::Ptr{CMatrix},
    )::Ptr{CText}
end

certify(::typeof(logarithm), A, D; keywords...) = with_text(; keywords...) do call
    a, power = matrix(call, A), matrix(call, D)
    return @ask call lindec_certify_logarithm(
        call.context::Ptr{CContext}, a::Ptr{CMatrix}, power::Ptr{CMatrix})::Ptr{CText}
end

certify(::typeof(logarithm), f::Poly, q::Poly; keywords...) = with_text(; keywords...) do call
    p, power = polynomial(call, f), polynomial(call, q)
    return @ask call lindec_certify_poly_logarithm(
        call.context::Ptr{CContext}, p::Ptr{CPoly}, power::Ptr{CPoly})::Ptr{CText}
end

# In the order of lindec_form.
const FORMS = (hermite, smith, frobenius, jordan)

certify(form::Union{typeof.(FORMS)...}, A; var = nothing, keywords...) = with_text(; keywords...) do call
    code = Int32(findfirst(isequal(form), FORMS) - 1)
    if is_over_integers(A, var)
        return @ask call lindec_certify_form(
            call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix}, code::Int32)::Ptr{CText}
    end
    text, name = polynomial_literal(call, A, var)
    return @ask call lindec_certify_form_polynomial(
        call.context::Ptr{CContext}, text::Cstring, name::Cstring, code::Int32)::Ptr{CText}
end

certify(::typeof(reach), problem; keywords...) = with_text(; keywords...) do call
    made = handle(call, problem)
    return @ask call lindec_certify_reach(call.context::Ptr{CContext}, made::Ptr{CProblem})::Ptr{CText}
end

"""
    verify(certificate; keywords...) -> (accepted, reason, kind, claim)

Checks a certificate in exact arithmetic. It is given as text or as bytes, such as `read(path)`. If it is `accepted`,
`reason` is the claim in words, and `claim` has the matrices and the answer as they are written there. Otherwise `reason`
says what is wrong, and `kind` and `claim` are `nothing`. What is not a certificate throws a `LindecError`.
"""
verify(certificate::AbstractString; keywords...) = verify(codeunits(String(certificate)); keywords...)

verify(certificate::AbstractVector{UInt8}; keywords...) = with_call(; keywords...) do call
    bytes = convert(Vector{UInt8}, certificate)
    return value(call, @ask call lindec_verify(
        call.context::Ptr{CContext}, bytes::Ptr{UInt8}, length(bytes)::Csize_t)::Ptr{CReport})
end
