function [found, exact] = reach(p, varargin)
%REACH Whether a trajectory from the start ever enters the unsafe set.
%   R = lindec.reach(P) takes a lindec.problem, or the path of a TOML file. R.verdict is
%   'safe', 'reachable' or 'unknown', with its reason and the method that proved it. The
%   options are those of lindec.stability.
%
%   If it is reachable, R.witness has a start x0, a time t, the constants by name, and the
%   signal of the disturbances as pieces with the fields from and values. If it is
%   unknown, R.safe_until is the time up to which safety is proved, or [].
%
%   R.vacuous is true if the start or the unsafe set is empty. That is safe whatever the
%   system does, and gives the warning lindec:vacuous, whose text is R.warning. R.notes
%   lists what was skipped or assumed.
%
%   [R, EXACT] = lindec.reach(P) gives the values as texts too: fractions, or 40 digits
%   of those that are irrational.
%
%   Example:
%     r = lindec.reach(lindec.problem('A', -1, 'initial', [1 2], 'unsafe', 'x1 < 0'));
%     r.verdict   % 'safe'
%
%   See also lindec.problem, lindec.bounds, lindec.plotreach.

narginchk(1, Inf);
options = lindec.internal.options(varargin);
if nargout > 1
    [found, exact] = lindec.internal.ask_problem(p, {'reach'}, options);
else
    found = lindec.internal.ask_problem(p, {'reach'}, options);
end
if found.vacuous
    lindec.internal.warn('lindec:vacuous', found.warning);
end
if ~isempty(found.witness)
    found.witness = rounded(found.witness);
    found.witness.x0 = found.witness.x0(:);
end
end

function x = rounded(x)
% The library gives the digits of an irrational value as text.
if ischar(x)
    x = sscanf(x, '%f');
elseif iscell(x)
    x = cellfun(@rounded, x);
elseif isstruct(x)
    for k = 1:numel(x)
        for name = fieldnames(x)'
            x(k).(name{1}) = rounded(x(k).(name{1}));
        end
    end
end
end
