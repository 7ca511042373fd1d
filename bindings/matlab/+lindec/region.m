function found = region(sys, varargin)
%REGION For which real values of its parameters a system is stable.
%   R = lindec.region(A, TIME) takes a literal or a cell array of texts with symbols,
%   or a lindec.polynomial or lindec.lagpolynomial of text.
%   R.parameters names the symbols.
%
%   With one parameter, R.ranges is a row of open intervals and points in ascending
%   order, with the fields lower, upper, point and verdict. The ends are doubles, and
%   exactly they are roots of lower_minpoly and upper_minpoly.
%
%   With several, the system is stable if and only if all the polynomials in R.positive
%   are positive, wherever none in R.nonzero vanishes.
%
%   The options, beside those of lindec.stability, are
%     'assume'   conditions such as '0 < k <= 10, b = 2*a'
%     'at'       values such as 'a = 1, b = 1/2', for some or all of the parameters
%   If one value is left, or the one parameter is pi, R.verdict is the verdict there.
%   R.fragile is true, with the warning lindec:fragile, if a decimal shows rounding.
%
%   Example:
%     r = lindec.region(lindec.polynomial('s^3 + 3*s^2 + 2*s + k'), 'continuous');
%     r.ranges(3)   % stable from 0 to 6
%
%   See also lindec.stability, lindec.regimes.

narginchk(2, Inf);
[discrete, pairs] = lindec.internal.split_time(varargin, 'required');
options = lindec.internal.options(pairs, struct('assume', [], 'at', []));
words = {'kind', 'polynomial'};
if isfield(sys, 'expression')
    text = sys.expression;
    if isfield(sys, 'lag')
        words = {'kind', 'lag'};
    end
    if ~isempty(sys.words)
        words = [words, {'var'}, sys.words];
    end
elseif isfield(sys, 'coefficients') && isfield(sys.coefficients, 'literal')
    text = sys.coefficients.literal;
else
    text = lindec.internal.literal(sys);
    words = {'kind', 'matrix'};
end
for name = {'assume', 'at'}
    if ~isempty(options.(name{1}))
        words = [words, name, {lindec.internal.text(options.(name{1}), ['the option ''' name{1} ''''])}]; %#ok<AGROW>
    end
end
found = lindec.internal.ask('region', {struct('symbolic', text, 'words', {words})}, {discrete}, options);
lindec.internal.warn_notes(found);
if found.fragile
    lindec.internal.warn('lindec:fragile', found.warning);
end
if isfield(found, 'ranges')
    for k = 1:numel(found.ranges)
        found.ranges(k).lower = rounded(found.ranges(k).lower, -Inf);
        found.ranges(k).upper = rounded(found.ranges(k).upper, Inf);
    end
end
end

function x = rounded(decimal, infinity)
x = infinity;
if ~isempty(decimal)
    x = sscanf(decimal, '%f');
end
end
