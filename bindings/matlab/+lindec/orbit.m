function varargout = orbit(A, x, y, varargin)
%ORBIT Every k >= 0 with A^k*x = y.
%   [S, EXACT] = lindec.orbit(A, X, Y) gives a struct with the fields
%     reachable      whether there is such a k; if not, the next two are empty
%     first, period  the solutions are first + j*period for j >= 0, and a period
%                    of 0 means that there is only one
%     reason         why there is none
%   S has the nearest doubles, which are rounded past flintmax. EXACT has text.
%   An operand that shows rounding gives the warning lindec:rounding.
%
%   lindec.orbit(A, X, Y, 'offset', B) takes the steps x -> A*x + B. The forms of
%   the matrix and the vectors, and the options, are those of lindec.stability.
%
%   Example:
%     s = lindec.orbit([1 1; 1 0], [1; 0], [89; 55]);   % s.first is 10
%
%   See also lindec.logarithm, lindec.order.

narginchk(3, Inf);
[operands, options] = lindec.internal.orbit_operands({A, x, y}, varargin);
[varargout{1:max(1, nargout)}] = lindec.internal.ask('orbit', operands, {}, options);
end
