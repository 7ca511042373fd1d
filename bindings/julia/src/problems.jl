# Reachability problems, which the library reads.

"""
    ReachProblem(path)
    ReachProblem(; A, initial, unsafe, stay_inside, B, C, D, model, input, constants, disturbances, states, horizon, time)

A system x' = Ax + B·input with a set of starts and an unsafe set, from a TOML file or from values under its keys.

- `A`, `B`, `C`, `D`: matrices, literals or [`MatrixFile`](@ref)s. `model` is the path of a file that has them. The
  outputs `y1`, `y2`, … are Cx + D·input.
- `initial`, `unsafe`: a string such as `"0 <= x1 <= 1 and x2 = 0"` or a vector of them; a point as a vector of numbers;
  or a box as a matrix `[lower upper]`.
- `stay_inside`: the same. To leave this set is unsafe too.
- `input`: a vector of numbers, or of strings such as `"c*exp(-t)"`.
- `constants`, `disturbances`: strings that bound the symbols of the input, such as `"-1 <= u <= 1"`.
- `states`: their names. `horizon`: a time, by default `Inf`. `time`: `:continuous`, the default, or `:discrete`.

```julia
ReachProblem(A = [0 1; 0 0], input = [0, -1], initial = [0 1; 0 2], unsafe = "x1 > 3")
```
"""
struct ReachProblem
    path::Union{String,Nothing}
    matrices::Vector{Pair{String,Any}}
    words::Vector{String}
end

ReachProblem(path::AbstractString) = ReachProblem(c_text(path, "path"), [], [])

function ReachProblem(; values...)
    problem = ReachProblem(nothing, [], [])
    for (key, given) in values
        add_value!(problem, string(key), given)
    end
    return problem
end

add_text!(problem::ReachProblem, key, text) = push!(problem.words, key, c_text(text, "value of `$key`"))

add_value!(problem::ReachProblem, key, given) = push!(problem.matrices, key => given)
add_value!(::ReachProblem, key, ::Nothing) = nothing
add_value!(problem::ReachProblem, key, text::Union{AbstractString,Symbol}) = add_text!(problem, key, text)

function add_value!(problem::ReachProblem, key, x::Number)
    return key == "horizon" && x == Inf ? nothing : add_value!(problem, key, [x])
end

function add_value!(problem::ReachProblem, key, array::AbstractVecOrMat)
    if isempty(array)
        # An empty conjunction is true.
        key in ("initial", "unsafe", "stay_inside") && add_text!(problem, key, "0 = 0")
    elseif all(x -> x isa Number, array)
        push!(problem.matrices, key => copy(array))
    elseif key in ("A", "B", "C", "D")
        add_text!(problem, key, literal(array))
    else
        foreach(x -> add_text!(problem, key, x isa Number ? exact_text(x) : x), array)
    end
end

"A number among strings is read as typed."
exact_text(x::Number) = literal_entry(first(readmatrix([x])))

function Base.show(io::IO, problem::ReachProblem)
    given = unique([first.(problem.matrices); problem.words[1:2:end]])
    print(io, "ReachProblem(", problem.path === nothing ? join(given, ", ") : repr(problem.path), ")")
end

"The handle of a problem. Its notes are logged."
function handle(call::Call, problem::ReachProblem)
    words = String[problem.words; "floats"; string(call.reading)]
    texts = push!(Ptr{UInt8}[pointer(word) for word in words], C_NULL)
    made = GC.@preserve words if problem.path === nothing
        names = String[key for (key, _) in problem.matrices]
        matrices = Ptr{CMatrix}[matrix(call, given) for (_, given) in problem.matrices]
        @ask call lindec_problem_new(
            call.context::Ptr{CContext}, names::Ptr{Cstring}, matrices::Ptr{Ptr{CMatrix}}, length(names)::Csize_t,
            texts::Ptr{Ptr{UInt8}},
        )::Ptr{CProblem}
    else
        @ask call lindec_problem_read(
            call.context::Ptr{CContext}, problem.path::Cstring, texts::Ptr{Ptr{UInt8}})::Ptr{CProblem}
    end
    for note in value(call, @ask call lindec_problem_notes(made::Ptr{CProblem})::Ptr{CReport})
        @info note
    end
    return made
end

handle(call::Call, path::AbstractString) = handle(call, ReachProblem(path))
handle(::Call, other) = refuse("a problem is a `ReachProblem` or the path of a file, not of type $(typeof(other))")
