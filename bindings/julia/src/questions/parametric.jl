# Matrices and polynomials with parameters. Their entries are text, and so is all that depends on them in an answer.

export regimes, stability_region

"A literal for text, or for an array of texts and exact numbers."
literal(text::AbstractString) = c_text(text, "text")
literal(v::AbstractVector) = literal(reshape(v, :, 1))
literal(A::AbstractMatrix) = "[" * join((join(map(literal_entry, row), ", ") for row in eachrow(A)), "; ") * "]"
literal(other) = refuse("a matrix with parameters is a literal or an array of strings, not of type $(typeof(other))")

literal_entry(x::Union{Integer,Rational}) = "($(BigInt(numerator(x)))/$(BigInt(denominator(x))))"
literal_entry(x) = refuse("an entry beside parameters is a string, an integer or a rational, not $(repr(x))")

function literal_entry(text::Union{AbstractString,Symbol})
    entry = c_text(text, "entry")
    # No entry may reach outside the brackets that it gets.
    depths = cumsum([(c == '(') - (c == ')') for c in entry])
    if isempty(entry) || any(in(",;[]%#"), entry) || minimum(depths) < 0 || last(depths) != 0
        refuse("the entry $(repr(entry)) is not one expression")
    end
    return "($entry)"
end

conditions(text::AbstractString) = text
conditions(texts::AbstractVector) = join(texts, ", ")
conditions(point::Union{NamedTuple,AbstractDict}) = join(("$k = $(literal_entry(v))" for (k, v) in pairs(point)), ", ")

"The report as a value, after its notes have been logged."
function noted(call::Call, report::Ptr{CReport})
    found = value(call, report)
    foreach(note -> @info(note), get(found, :notes, ()))
    return found
end

"""
    regimes(question, A; rhs, var, transform, assume, generic, at, keywords...) -> Vector{NamedTuple}

The answer for every complex value of the symbols in `A`, which is a literal or an array of strings, integers and
rationals. `question` is `:rank`, `:solve`, `:hermite`, `:smith`, `:frobenius`, `:jordan`, `:det`, `:charpoly` or
`:minpoly`.

A regime holds where all the polynomials in its `zero` vanish and none in its `nonzero` does. The regimes are disjoint,
and the generic one is the first. The other fields are the keys of the command's JSON, with strings for the values.

- `rhs`: the vector b of `:solve`, or a matrix with one in each column, by default 0.
- `var`: the variable of the answer. `:hermite` and `:smith` need one.
- `transform = false`: whether to find the transform of a normal form too.
- `assume`: a condition such as `"a != 0"` or `"b = 2*a"`, or a vector of them.
- `generic = false`: whether to find the generic regime only, which is cheaper.
- `at`: a point such as `(a = 1, b = 1//2)`, for the answer there as the only regime.

A symbol that may have been meant as something else, such as `pi`, is logged with `@info`. See [`Lindec`](@ref) for the
other keywords.

```julia
julia> [(r.zero, r.rank) for r in regimes(:rank, ["a" 1; 1 "a"])]
2-element Vector{Tuple{Vector{String}, Int64}}:
 ([], 2)
 (["(a - 1)*(a + 1)"], 1)
```
"""
function regimes(
    question::Symbol, A;
    rhs = nothing, var = nothing, transform::Bool = false, assume = String[], generic::Bool = false, at = nothing,
    keywords...,
)
    words = ["transform", string(transform), "generic", string(generic)]
    rhs === nothing || push!(words, "rhs", literal(rhs))
    var === nothing || push!(words, "var", c_text(var, "variable"))
    isempty(assume) || push!(words, "assume", c_text(conditions(assume), "assumption"))
    at === nothing || push!(words, "at", c_text(conditions(at), "point"))
    options = push!(map(pointer, words), C_NULL)
    return with_call(; keywords...) do call
        report = GC.@preserve words @ask call lindec_regimes(
            call.context::Ptr{CContext}, question::Cstring, literal(A)::Cstring, options::Ptr{Ptr{UInt8}},
        )::Ptr{CReport}
        with_strings(r) = merge(r, (zero = Vector{String}(r.zero), nonzero = Vector{String}(r.nonzero)))
        return map(with_strings, noted(call, report).regimes)
    end
end

"""
    stability_region(A, time; var, lag, assume, at, keywords...) -> NamedTuple

How the verdict of [`stability`](@ref) depends on the real symbols in `A`. That is a matrix as for [`regimes`](@ref), a
vector of coefficients with the highest power first, or a polynomial in `s`, `z`, `x` or `var`.

With one parameter, the field `ranges` lists open intervals and points in ascending order, each with `lower`, `upper`,
`point` and `verdict`. The ends are `Float64`, and exactly they are roots of `lower_minpoly` and `upper_minpoly`. With
several, the system is stable if and only if all of `positive` are, wherever none of `nonzero` vanishes.

- `lag = false`: whether the polynomial is in the lag operator, as for [`Poly`](@ref).
- `assume`: a condition such as `"0 < k <= 10"` or `"b = 2*a"`, or a vector of them.
- `at`: values such as `(a = 1, b = 1//2)`, for some or all of the parameters.

If one value is left, or the one parameter is `pi`, the field `verdict` is that at this value or at π. The field
`fragile` is true, and a warning is logged, if a decimal in `A` shows rounding.

```julia
julia> ranges = stability_region("s^3 + 3*s^2 + 2*s + k", :continuous).ranges;

julia> [(r.lower, r.upper) for r in ranges if r.verdict === :stable]
1-element Vector{Tuple{Float64, Float64}}:
 (0.0, 6.0)
```
"""
function stability_region(A, time; var = nothing, lag::Bool = false, assume = String[], at = nothing, keywords...)
    text, code = literal(A), time_code(time)
    words = ["kind", lag ? "lag" : A isa AbstractVector || !('[' in text) ? "polynomial" : "matrix"]
    var === nothing || push!(words, "var", c_text(var, "variable"))
    isempty(assume) || push!(words, "assume", c_text(conditions(assume), "assumption"))
    at === nothing || push!(words, "at", c_text(conditions(at), "point"))
    options = push!(map(pointer, words), C_NULL)
    region = with_call(; keywords...) do call
        report = GC.@preserve words @ask call lindec_region_with(
            call.context::Ptr{CContext}, text::Cstring, code::Int32, options::Ptr{Ptr{UInt8}},
        )::Ptr{CReport}
        return noted(call, report)
    end
    warn(get(region, :warning, nothing))
    haskey(region, :ranges) || return map(field -> field isa Vector ? Vector{String}(field) : field, region)
    rounded(decimal, infinity) = decimal === nothing ? infinity : Float64(parse(BigFloat, decimal))
    named(r) = haskey(r, :verdict) ? merge(r, (verdict = Symbol(r.verdict),)) : r
    typed(r) = merge(named(r), (lower = rounded(r.lower, -Inf), upper = rounded(r.upper, Inf)))
    return merge(named(region), (ranges = map(typed, region.ranges),))
end
