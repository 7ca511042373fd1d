# Reachability.

export reach

"""
Whether the unsafe set of a problem is ever entered.

- `verdict`: `:safe`, `:reachable` or `:unknown`, with its `reason` and the `method` that proved it.
- `witness`: if it is reachable, a start `x0`, a time `t`, the `constants` by name, and the `signal` of the disturbances
  as pieces with `from` and `values`. A value is a `Rational{BigInt}` if it is exact, and else a `BigFloat`.
- `safe_until`: if it is unknown, the time up to which safety is proved, or `nothing`.
- `vacuous`: whether the start or the unsafe set is empty, which is safe whatever the system does. `warning` then says
  which, and is logged.
- `notes`: what was skipped or assumed. They are logged too.
"""
struct Reach <: Answer
    verdict::Symbol
    reason::String
    method::Union{String,Nothing}
    witness::Union{NamedTuple,Nothing}
    safe_until::Union{Rational{BigInt},Nothing}
    vacuous::Bool
    warning::Union{String,Nothing}
    notes::Vector{String}
end

"The library leaves the key out if there is no note."
notes_of(found::NamedTuple) = Vector{String}(get(found, :notes, String[]))

"The library gives the digits of an irrational value as text."
with_floats(digits::String) = BigFloat(digits; precision = max(precision(BigFloat), 4 * length(digits)))
with_floats(parts::Union{Vector,NamedTuple}) = map(with_floats, parts)
with_floats(other) = other

function Base.show(io::IO, ::MIME"text/plain", answer::Reach)
    answer.witness === nothing && return print(io, answer.verdict, ": ", answer.reason)
    print(io, "reachable, at t = ", spelled(answer.witness.t), " from ")
    show_field(io, Real[answer.witness.x0...])
end

"""
    reach(problem; keywords...) -> Lindec.Reach

Whether a trajectory from the start ever enters the unsafe set. `problem` is a [`ReachProblem`](@ref) or the path of a
TOML file. See [`Lindec`](@ref) for the keywords.

```julia
julia> reach(ReachProblem(A = [0 1; 0 0], input = [0, -1], initial = [0 1; 0 2], unsafe = "x1 >= 3"))
reachable, at t = 2 from [1, 2]
```
"""
reach(problem; keywords...) = with_call(; keywords...) do call
    made = handle(call, problem)
    found = value(call, @ask call lindec_reach(call.context::Ptr{CContext}, made::Ptr{CProblem})::Ptr{CReport})
    found.vacuous && @warn found.warning
    return Reach(
        Symbol(found.verdict), found.reason, found.method, with_floats(found.witness), found.safe_until, found.vacuous,
        found.warning, notes_of(found))
end

"""
    Lindec.bounds(problem, quantity; accuracy = 1e-3, keywords...) -> NamedTuple

Guaranteed bounds `lower` and `upper` on a quantity such as `"y3"` or `"x1 - x2"`, over all time or up to the horizon.
They are infinite where none was proved, and `reason` then says why. The quantity gets as low as `inner_lower` and as high
as `inner_upper`, which are within `accuracy` of the bounds, relative to the larger of those.
"""
bounds(problem, quantity; accuracy::Real = 1e-3, keywords...) = with_call(; keywords...) do call
    made, text = handle(call, problem), c_text(quantity, "quantity")
    found = value(call, @ask call lindec_reach_range(
        call.context::Ptr{CContext}, made::Ptr{CProblem}, text::Cstring, accuracy::Cdouble)::Ptr{CReport})
    down(decimal) = decimal === nothing ? -Inf : Float64(BigFloat(decimal, RoundDown), RoundDown)
    up(decimal) = decimal === nothing ? Inf : Float64(BigFloat(decimal, RoundUp), RoundUp)
    inner = (inner_lower = up(found.inner_lower), inner_upper = down(found.inner_upper))
    return merge(found, (lower = down(found.lower), upper = up(found.upper), notes = notes_of(found)), inner)
end

"""
    Lindec.post(problem; keywords...) -> String

The states that are reached at time `t`, as a formula in them and `t`.
"""
post(problem; keywords...) = with_call(; keywords...) do call
    made = handle(call, problem)
    return value(call, @ask call lindec_reach_post(call.context::Ptr{CContext}, made::Ptr{CProblem})::Ptr{CReport})
end

"""
    Lindec.pre(problem; keywords...) -> String

The states from which the unsafe set is reached at time `t`, as a formula in them and `t`.
"""
pre(problem; keywords...) = with_call(; keywords...) do call
    made = handle(call, problem)
    return value(call, @ask call lindec_reach_pre(call.context::Ptr{CContext}, made::Ptr{CProblem})::Ptr{CReport})
end

"""
    Lindec.plotreach(problem, quantity = nothing; keywords...) -> String

An SVG picture of the envelope of a quantity over time, with the unsafe threshold and the witness. By default the quantity
is the first that the unsafe set bounds.
"""
plotreach(problem, quantity = nothing; keywords...) = with_call(; keywords...) do call
    made, text = handle(call, problem), quantity === nothing ? C_NULL : c_text(quantity, "quantity")
    return value(call, @ask call lindec_reach_plot(
        call.context::Ptr{CContext}, made::Ptr{CProblem}, text::Cstring)::Ptr{CReport})
end

"""
    Lindec.realroots(f; keywords...) -> Vector{NamedTuple}

Every real root of a sum of polynomials in `t` times exponentials, ascending. Each has its `multiplicity`, and lies between
the rationals `lower` and `upper`.

```julia
julia> [Float32(root.lower) for root in Lindec.realroots("exp(t) - t^20")]
3-element Vector{Float32}:
 -0.95344615
  1.0541197
 89.9951
```
"""
realroots(f::AbstractString; keywords...) = with_call(; keywords...) do call
    report = @ask call lindec_real_roots(call.context::Ptr{CContext}, c_text(f, "function")::Cstring)::Ptr{CReport}
    return value(call, report, :real_roots)
end
