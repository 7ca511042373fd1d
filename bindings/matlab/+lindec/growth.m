function [rate, degree, details] = growth(sys, varargin)
%GROWTH How fast the trajectories grow or decay.
%   [RATE, DEGREE] = lindec.growth(A, TIME): the norm of expm(A*t) goes like
%   exp(RATE*t)*t^DEGREE, and that of A^k like RATE^k*k^DEGREE. A may be text with
%   square roots, a lindec.polynomial, or a model without TIME.
%
%   [RATE, DEGREE, DETAILS] = lindec.growth(..., 'digits', N) also gives a struct whose
%   field rate is text, correctly rounded to N significant digits (17 by default).
%   The other options are those of lindec.stability.
%
%   Example:
%     [rate, degree] = lindec.growth([2 1; 0 2], 'discrete')   % 2 and 1
%
%   See also lindec.growswithin, lindec.jordan, lindec.closedform.

narginchk(1, Inf);
[source, discrete, pairs] = lindec.internal.state_matrix(sys, varargin);
options = lindec.internal.options(pairs, struct('digits', 17));
digits = lindec.internal.count(options.digits, 'the option ''digits''');
details = lindec.internal.ask('growth', source, {discrete, digits}, options);
rate = str2double(details.rate);
degree = details.degree;
if ~isfinite(rate)
    % str2double gives NaN for a decimal beyond the doubles in some hosts.
    rate = (1 - 2 * (details.rate(1) == '-')) * Inf;
end
if nargout < 3 && (isinf(rate) || (rate == 0 && ~strcmp(details.rate, '0')))
    lindec.internal.warn('lindec:range', 'the rate is beyond the range of doubles; the third output has it as text');
end
end
