function p = polynomial(given, variable)
%POLYNOMIAL Mark an argument of lindec.stability, lindec.poles or lindec.growth as a polynomial.
%   P = lindec.polynomial(C) takes a vector of coefficients, highest power first,
%   in any form of matrix: numbers, or the cell array from lindec.charpoly.
%
%   P = lindec.polynomial(TEXT) takes an exact expression in s, z or x, and
%   P = lindec.polynomial(TEXT, VARIABLE) one in another variable.
%
%   The verdict of a polynomial is that of its companion matrix, so a repeated root
%   on the boundary is unbounded. P is read when a question is asked about it.
%
%   Example:
%     lindec.stability(lindec.polynomial('(s^2 + 1)^2'), 'continuous')   % 'unbounded'
%
%   See also lindec.stability, lindec.poles, lindec.lagpolynomial.

narginchk(1, 2);
if nargin > 1 || ischar(given) || (isa(given, 'string') && isscalar(given))
    p = struct('expression', lindec.internal.text(given, 'the expression'), 'words', {{}});
    if nargin > 1
        p.words = {lindec.internal.text(variable, 'the variable')};
    end
else
    p = struct('coefficients', lindec.internal.matrix(given));
end
end
