% lindec: exact answers about linear dynamical systems.
%
% Stability
%   stability   - Whether a system is stable, marginal or unbounded; the options.
%   isbounded   - Whether every trajectory is bounded.
%   poles       - The number of poles on each side of the boundary.
%   batch       - The verdicts of many systems, across the threads.
%
% Growth and eigenvalues
%   growth      - The rate and the degree of growth.
%   growswithin - Whether the growth is within a power of the time.
%   closedform  - A^k and expm(A*t) as sums over the eigenvalues.
%   plotpoles   - A picture of the eigenvalues, as SVG.
%   jordan      - The Jordan blocks and chains.
%   schurform   - A triangular form in an orthogonal basis.
%   gramschmidt - Orthogonal columns.
%
% Exact algebra
%   charpoly    - The characteristic polynomial.
%   minpoly     - The minimal polynomial.
%   determinant - The determinant.
%   rank        - The rank.
%   solve       - Every solution of A*x = b.
%
% Orbits
%   orbit       - Every k with A^k*x = y.
%   logarithm   - Every k with A^k = D.
%   order       - The least k >= 1 with A^k = I.
%
% Normal forms
%   frobenius   - The invariant factors, and the basis of the Frobenius form.
%   issimilar   - Whether two matrices are similar.
%   hermite     - The Hermite form, over the integers or over polynomials.
%   smith       - The Smith form, over the integers or over polynomials.
%
% Polynomials
%   polygcd     - The greatest common divisor.
%   factors     - The irreducible factors.
%   roots       - The complex roots, with proved digits.
%
% Parameters
%   regimes     - An answer for every value of the symbols, with each special case.
%   region      - The real values of the symbols at which a system is stable.
%
% Reachability
%   problem     - A system with a set of starts and an unsafe set.
%   reach       - Whether the unsafe set is ever entered.
%   bounds      - Guaranteed bounds on an output over all time.
%   post        - The states that are reached, as a formula.
%   pre         - The states that lead to the unsafe set, as a formula.
%   plotreach   - A picture of the envelope, the threshold and the witness, as SVG.
%   realroots   - The real roots of a sum of polynomials times exponentials.
%
% Certificates
%   certify     - An answer with its proof, as JSON text.
%   verify      - Check a certificate in exact arithmetic.
%
% Input
%   polynomial  - A polynomial as the system of a question.
%   lagpolynomial - One in the lag operator, whose roots must lie outside the circle.
%   file        - A file as the matrix of a question.
%   read        - The matrix in a file.
%   show        - A matrix as lindec reads it.
%
% The package
%   build       - Compile the MEX file.
%   version     - The version of the library.
