function [verdict, why] = stability(sys, varargin)
%STABILITY Decide exactly whether a linear system is stable, marginal or unbounded.
%   VERDICT = lindec.stability(A, TIME) is about x' = A*x if TIME is 'continuous',
%   and about x(k+1) = A*x(k) if it is 'discrete'. VERDICT is
%     'stable'      every trajectory tends to 0
%     'marginal'    all are bounded, and not all tend to 0
%     'unbounded'   some trajectory is not bounded
%
%   A is a square matrix: double, single, integer or logical; full or sparse; real
%   or complex. It may also be exact text such as '[1/3 0.1; 0 2i]', a cell or
%   string array with a text for each entry, a lindec.file or a lindec.polynomial.
%
%   VERDICT = lindec.stability(SYS) takes an ss, tf or zpk model, whose sample time
%   chooses the time. No pole is cancelled against a zero, and a transfer matrix has
%   the worst verdict of its entries. A descriptor system is refused.
%
%   [VERDICT, WHY] = lindec.stability(...) also gives a struct with the fields
%   verdict, bounded, reason, method, binary_verdict, warning and fragile. A verdict is
%   fragile if the input shows rounding, which may have decided it. That also gives the
%   warning lindec:fragile.
%
%   lindec.stability(..., NAME, VALUE) sets options, which every question takes:
%     'floats'    'typed' reads 0.1 as 1/10, and 'binary' as its exact value. By
%                 default floats are read as typed, with the warning lindec:binary
%                 if their binary values have another verdict.
%     'timeout'   seconds, after which the error is lindec:timeout
%     'threads'   the most threads to use; by default one for each core
%     'limits'    a struct that changes any of the limits order, entries, digits,
%                 exponent, nesting, bytes, regimes and memory
%
%   Example:
%     lindec.stability([0 1; -1 0], 'continuous')   % 'marginal'
%
%   See also lindec.isbounded, lindec.poles, lindec.batch.

narginchk(1, Inf);
[sources, discrete, pairs] = lindec.internal.dynamics(sys, varargin);
options = lindec.internal.options(pairs);
why = lindec.internal.ask('explain', sources(1), {discrete}, options);
for k = 2:numel(sources)
    why(k) = lindec.internal.ask('explain', sources(k), {discrete}, options);
end
if ~isscalar(why)
    why = worst(why);
end
verdict = why.verdict;
if why.fragile
    lindec.internal.warn('lindec:fragile', why.warning);
elseif isempty(options.floats) && ~isempty(why.warning)
    lindec.internal.warn_binary(why.warning);
end
end

function why = worst(entries)
% The entries of a transfer matrix run side by side, so under each reading the worst one decides.
names = {'stable', 'marginal', 'unbounded'};
[~, typed] = ismember({entries.verdict}, names);
differs = ~cellfun('isempty', {entries.binary_verdict});
binary = typed;
[~, binary(differs)] = ismember({entries(differs).binary_verdict}, names);
fragile = [entries.fragile];
% An entry that is unbounded with no doubt settles the whole.
if any(typed == 3 & cellfun('isempty', {entries.warning}))
    fragile(:) = false;
    undecided = [];
else
    undecided = [find(fragile), find(~differs & ~cellfun('isempty', {entries.warning}))];
end

[~, index] = max(typed);
why = entries(index);
why.reason = sprintf('in entry %d of the transfer matrix, %s', index, why.reason);
why.binary_verdict = [];
why.warning = [];
why.fragile = any(fragile);
if ~isempty(undecided)
    why.warning = sprintf('in entry %d of the transfer matrix, %s', undecided(1), entries(undecided(1)).warning);
elseif max(binary) ~= max(typed)
    why.binary_verdict = names{max(binary)};
    why.warning = sprintf('the floats are %s as typed, but their exact binary values are %s', ...
        why.verdict, why.binary_verdict);
end
end
