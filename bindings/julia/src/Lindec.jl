"""
Exact answers about linear dynamical systems.

```julia
julia> stability([0 1; -1 0], :continuous)
:marginal
```

| question | functions |
|:--|:--|
| Are the trajectories bounded? | [`stability`](@ref), [`isbounded`](@ref), [`explain`](@ref), [`poles`](@ref) |
| How fast do they grow? | [`growth`](@ref), [`growswithin`](@ref), [`Lindec.closedform`](@ref), [`Lindec.plotpoles`](@ref) |
| Eigenvalues and chains | [`jordan`](@ref), [`Lindec.schur`](@ref), [`Lindec.gramschmidt`](@ref) |
| Polynomials of a matrix | [`charpoly`](@ref), [`minpoly`](@ref) |
| Polynomials | [`Lindec.gcd`](@ref), [`Lindec.factors`](@ref), [`Lindec.roots`](@ref) |
| Elimination | [`Lindec.det`](@ref), [`Lindec.rank`](@ref), [`Lindec.solve`](@ref) |
| Normal forms | [`Lindec.frobenius`](@ref), [`Lindec.issimilar`](@ref), [`Lindec.smith`](@ref), [`Lindec.hermite`](@ref) |
| Orbits | [`orbit`](@ref), [`Lindec.logarithm`](@ref), [`Lindec.order`](@ref) |
| Reachability | [`reach`](@ref), [`Lindec.bounds`](@ref), [`Lindec.post`](@ref), [`Lindec.pre`](@ref), [`Lindec.plotreach`](@ref), [`Lindec.realroots`](@ref) |
| Matrices with parameters | [`regimes`](@ref), [`stability_region`](@ref) |
| Answers with proofs | [`certify`](@ref), [`verify`](@ref) |

A matrix is any `AbstractMatrix` of floats, integers, rationals or complex numbers, a literal such as `"[0.1 2; 3 4]"`,
or a [`MatrixFile`](@ref). Every question takes these keywords:

- `reading = :typed`: a `Float64` or `Float32` stands for the simplest number that rounds to it, so that `0.1` is 1/10.
  With `:binary` it stands for its exact value, as other floats always do.
- `timeout = Inf`: the seconds after which the library gives up.
- `threads = 0`: the most threads to use, where 0 means one for each core.
- `limits = (;)`: new values for any of the limits `order`, `entries`, `digits`, `exponent`, `nesting`, `bytes`,
  `regimes` and `memory`.

A failure throws [`LindecError`](@ref), and Ctrl-C throws `InterruptException`.
"""
module Lindec

using Libdl: dlopen, dlsym
using LinearAlgebra: Adjoint, Bidiagonal, Diagonal, SymTridiagonal, Transpose, Tridiagonal
using SparseArrays: AbstractSparseMatrix, SparseMatrixCSC, nnz, nonzeros, rowvals, sparse

export LindecError, MatrixFile, Poly, ReachProblem, readmatrix

include("locate.jl")

# How a call crosses.
include("error.jl")
include("library.jl")
include("call.jl")

# What it takes and gives.
include("numbers.jl")
include("matrices.jl")
include("files.jl")
include("polynomials.jl")
include("problems.jl")
include("reports.jl")
include("answers.jl")

# Each family of questions exports its own names. None may be one that LinearAlgebra exports.
include("questions/algebra.jl")
include("questions/factors.jl")
include("questions/forms.jl")
include("questions/orbit.jl")
include("questions/parametric.jl")
include("questions/reach.jl")
include("questions/spectrum.jl")
include("questions/stability.jl")

# Last, since it dispatches on the other questions.
include("questions/certificates.jl")

end
