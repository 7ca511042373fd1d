function formula = post(p, varargin)
%POST The states that are reached at time t, as a formula in them and t.
%   F = lindec.post(P) takes a lindec.problem and the options of lindec.stability.
%
%   Example:
%     lindec.post(lindec.problem('A', -1, 'initial', [1 2]))
%
%   See also lindec.pre, lindec.reach.

narginchk(1, Inf);
formula = lindec.internal.ask_problem(p, {'post'}, lindec.internal.options(varargin));
end
