function r = rank(A, varargin)
%RANK The exact rank of a matrix of any shape, with no tolerance.
%   R = lindec.rank(A) takes the forms of matrix and the options of lindec.stability.
%   A matrix that shows rounding gives the warning lindec:rounding.
%
%   Example:
%     lindec.rank(hilb(20))   % 20
%
%   See also lindec.determinant, lindec.solve.

narginchk(1, Inf);
options = lindec.internal.options(varargin);
found = lindec.internal.ask('rank', {lindec.internal.matrix(A)}, {}, options);
r = found.rank;
end
