# Growth, Jordan's and Schur's forms and closed forms; and literals with square roots, which have calls of their own.

export growth, growswithin, jordan

"A literal with irrational entries, which no matrix handle can hold."
struct Radicals
    text::String
end

"The handle of a matrix, or the `Radicals` of a literal."
entries(call::Call, A) = matrix(call, A)

function entries(call::Call, literal::AbstractString)
    try
        return matrix(call, literal)
    catch failure
        failure isa LindecError && failure.kind === :unsupported || rethrow()
        return Radicals(c_text(literal, "text"))
    end
end

for question in (:explain, :poles)
    @eval function $(Symbol(:ask_, question))(call::Call, a::Radicals, time::Int32)
        return @ask call $(Symbol(:lindec_, question, :_algebraic))(
            call.context::Ptr{CContext}, a.text::Cstring, time::Int32)::Ptr{CReport}
    end
end

function ask_bounded(call::Call, a::Radicals, time::Int32)
    return choice(Symbol(value(call, ask_explain(call, a, time), :verdict)), "verdict", VERDICTS)
end

for (suffix, Subject, Argument, argument) in
    (("", Ptr{CMatrix}, Ptr{CMatrix}, :a), ("_algebraic", Radicals, Cstring, :(a.text)))

    for (question, Out) in ((:growth, Ptr{CReport}), (:grows_within, Bool))
        @eval function $(Symbol(:ask_, question))(call::Call, a::$Subject, time::Int32, count::Csize_t)
            return @ask call $(Symbol(:lindec_, question, suffix))(
                call.context::Ptr{CContext}, $argument::$Argument, time::Int32, count::Csize_t)::$Out
        end
    end
    @eval function ask_jordan(call::Call, a::$Subject, transform::Bool)
        return @ask call $(Symbol(:lindec_jordan, suffix))(
            call.context::Ptr{CContext}, $argument::$Argument, transform::Int32)::Ptr{CReport}
    end
end

"""
    growth(A, time; digits = 17, keywords...) -> (; rate, degree, reason)

The norm of exp(At) goes like exp(rate·t)·t^degree, and that of Aᵏ like rateᵏ·k^degree. `rate` is the text of a correctly
rounded decimal, for `parse`. A literal may have square roots, and a polynomial stands for its companion matrix, as in
[`stability`](@ref). See [`Lindec`](@ref) for the matrices and the keywords.

```julia
julia> growth([2 1; 0 2], :discrete; digits = 3).rate
"2.00"
```
"""
growth(A, time; digits = 17, keywords...) = with_call(; keywords...) do call
    a = companion_or(entries, call, A)
    return value(call, ask_growth(call, a, time_code(time), count_of(digits, "`digits`")))
end

"""
    growswithin(A, time, N; keywords...) -> Bool

Whether the norm of exp(At) is O(t^N), or that of Aᵏ is O(k^N). The arguments are those of [`growth`](@ref).

```julia
julia> growswithin([1 1; 0 1], :discrete, 1)
true
```
"""
growswithin(A, time, degree; keywords...) = with_call(; keywords...) do call
    return ask_grows_within(call, companion_or(entries, call, A), time_code(time), count_of(degree, "the degree"))
end

from_rows(convert, rows) = [convert(row[j]) for row in rows, j in eachindex(rows)]
in_root(call::Call) = text -> value(call, polynomial(call, text, "r"))

"""
    jordan(A; transform = false, real = false, keywords...) -> (; eigenvalues, diagonalisable, real_form)

The Jordan form. `eigenvalues` has an item for each irreducible factor of the characteristic polynomial, with the fields
`minpoly`, `roots`, `blocks` (the sizes for each root, largest first) and `chains`. With `transform = true` that holds for
each block its vectors, eigenvector first, whose entries are `Poly`s in the root. With `real = true`, `real_form` is the
real Jordan form as a matrix of texts. What was not asked for is `nothing`.

For a literal with square roots, the coefficients of `minpoly` and the entries of the chains are texts.

```julia
julia> jordan([2 1 0; 0 2 0; 0 0 2]).eigenvalues[1].blocks
2-element Array{Int64,1}:
 2
 1
```
"""
jordan(A; transform::Bool = false, real::Bool = false, keywords...) = with_call(; keywords...) do call
    a = real ? matrix(call, A) : entries(call, A)
    report = if real
        @ask call lindec_real_jordan(call.context::Ptr{CContext}, a::Ptr{CMatrix}, transform::Int32)::Ptr{CReport}
    else
        ask_jordan(call, a, transform)
    end
    found, entry = value(call, report), a isa Radicals ? identity : in_root(call)
    eigenvalues = map(found.eigenvalues) do group
        chains = transform ? [[map(entry, vector) for vector in chain] for chain in group.chains] : nothing
        return (minpoly = group.minpoly, roots = group.roots, blocks = group.blocks, chains = chains)
    end
    real_form = real ? from_rows(identity, found.real_form) : nothing
    return (eigenvalues = eigenvalues, diagonalisable = found.diagonalisable, real_form = real_form)
end

"""
    Lindec.closedform(A; keywords...) -> Vector of (; minpoly, roots, matrices)

Aᵏ is the sum of binomial(k, j)·r^(k - j)·Nⱼ(r), and exp(At) that of tʲ/j!·exp(rt)·Nⱼ(r), over the items, the roots r of
each, and its `matrices` N₀, N₁, …, whose entries are `Poly`s in r.

```julia
julia> Lindec.closedform([0 1; 1 1])[1].matrices[1][1, 2]
(2//5)x - 1//5
```
"""
closedform(A; keywords...) = with_call(; keywords...) do call
    report = @ask call lindec_closed_form(call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix})::Ptr{CReport}
    return map(value(call, report).modes) do mode
        return merge(mode, (matrices = [from_rows(in_root(call), rows) for rows in mode.matrices],))
    end
end

"""
    Lindec.schur(A; keywords...) -> (; minpoly, root, form, transform)

An upper triangular `form` T and a `transform` Q with orthogonal columns, such that AQ = QT. Their entries are `Poly`s in
one `root` of `minpoly`, which generates the field of the eigenvalues. Its degree may be 24 at most.

```julia
julia> Lindec.schur([1 1; -1 3]).form[1, 1]
2
```
"""
schur(A; keywords...) = with_call(; keywords...) do call
    report = @ask call lindec_schur(call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix})::Ptr{CReport}
    found, entry = value(call, report), in_root(call)
    return merge(found, (form = from_rows(entry, found.form), transform = from_rows(entry, found.transform)))
end

"""
    Lindec.gramschmidt(A; keywords...) -> Matrix

Each column less its projection on those before it. They are not normalised, and a dependent one becomes zero.
"""
gramschmidt(A; keywords...) = with_call(; keywords...) do call
    q = @ask call lindec_gram_schmidt(call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix})::Ptr{CMatrix}
    return value(call, q)
end

"""
    Lindec.plotpoles(A, time; keywords...) -> String

An SVG picture of the eigenvalues against the boundary of stability: `write("poles.svg", Lindec.plotpoles(A, :discrete))`.
"""
plotpoles(A, time; keywords...) = with_call(; keywords...) do call
    return value(call, @ask call lindec_plot_poles(
        call.context::Ptr{CContext}, matrix(call, A)::Ptr{CMatrix}, time_code(time)::Int32)::Ptr{CReport})
end
