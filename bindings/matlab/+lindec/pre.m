function formula = pre(p, varargin)
%PRE The states from which the unsafe set is reached at time t, as a formula in them and t.
%   F = lindec.pre(P) takes a lindec.problem and the options of lindec.stability.
%
%   Example:
%     lindec.pre(lindec.problem('A', -1, 'initial', [1 2], 'unsafe', 'x1 > 3'))
%
%   See also lindec.post, lindec.reach.

narginchk(1, Inf);
formula = lindec.internal.ask_problem(p, {'pre'}, lindec.internal.options(varargin));
end
