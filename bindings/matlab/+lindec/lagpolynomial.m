function p = lagpolynomial(given, varargin)
%LAGPOLYNOMIAL Mark a text as a polynomial in the lag operator.
%   P = lindec.lagpolynomial(TEXT) takes an exact expression in L, B, z or x, and
%   P = lindec.lagpolynomial(TEXT, VARIABLE) one in another variable. P stands for the
%   characteristic polynomial, wherever a lindec.polynomial may. That is stable in
%   discrete time if the roots of TEXT lie outside the unit circle.
%
%   A vector that begins with the constant term, such as [1 -0.5], holds the
%   coefficients of the characteristic polynomial already: pass it to lindec.polynomial.
%
%   Example:
%     lindec.stability(lindec.lagpolynomial('(1 - L)(1 - 0.7L)'), 'discrete')   % 'marginal'
%
%   See also lindec.polynomial, lindec.stability, lindec.region.

narginchk(1, 2);
p = lindec.polynomial(lindec.internal.text(given, 'the expression'), varargin{:});
p.lag = true;
end
