function [found, exact] = bounds(p, quantity, varargin)
%BOUNDS Guaranteed bounds on an output, over all time or up to the horizon.
%   B = lindec.bounds(P, QUANTITY) bounds a quantity such as 'y3' or 'x1 - x2' in a
%   lindec.problem. B.lower and B.upper are infinite where no bound was proved, and
%   B.reason then says why. The quantity gets as low as B.inner_lower and as high as
%   B.inner_upper. A second output has the same as decimals in text.
%
%   The option 'accuracy', by default 1e-3, is the gap between inner and outer values
%   relative to the larger bound. The others are those of lindec.stability.
%
%   Example:
%     p = lindec.problem('A', [0 1; -1 -1], 'initial', [0 1; 0 0]);
%     b = lindec.bounds(p, 'x2', 'accuracy', 1e-6);
%
%   See also lindec.problem, lindec.reach.

narginchk(2, Inf);
options = lindec.internal.options(varargin, struct('accuracy', 1e-3));
accuracy = options.accuracy;
if ~(isnumeric(accuracy) && isreal(accuracy) && isscalar(accuracy) && accuracy > 0)
    error('lindec:input', 'lindec: the option ''accuracy'' must be a positive number');
end
parameters = {'range', lindec.internal.text(quantity, 'the quantity'), full(double(accuracy))};
exact = lindec.internal.ask_problem(p, parameters, options);
found = exact;
found.lower = beyond(exact.lower, -1);
found.upper = beyond(exact.upper, 1);
found.inner_lower = beyond(exact.inner_lower, 1);
found.inner_upper = beyond(exact.inner_upper, -1);
end

function x = beyond(decimal, side)
% The nearest double may lie on the wrong side of a bound, and its neighbour does not.
x = side * Inf;
if strcmp(decimal, '0')
    x = 0;
elseif ~isempty(decimal)
    x = sscanf(decimal, '%f');
    x = x + side * eps(x);
end
end
