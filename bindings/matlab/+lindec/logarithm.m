function varargout = logarithm(A, D, varargin)
%LOGARITHM Every k >= 0 with A^k = D.
%   [S, EXACT] = lindec.logarithm(A, D) gives the struct of lindec.orbit. If A and
%   D both come from lindec.polynomial, the question is whether x^k is D modulo A.
%   The forms of the matrices, and the options, are those of lindec.stability.
%
%   Example:
%     s = lindec.logarithm([0 -1; 1 0], -eye(2));   % s.first is 2, s.period is 4
%
%   See also lindec.orbit, lindec.order.

narginchk(2, Inf);
options = lindec.internal.options(varargin);
operands = lindec.internal.power_operands(A, D);
[varargout{1:max(1, nargout)}] = lindec.internal.ask('logarithm', operands, {}, options);
end
