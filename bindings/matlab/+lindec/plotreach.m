function svg = plotreach(p, varargin)
%PLOTREACH A picture of the envelope of a quantity, the unsafe threshold and the witness.
%   SVG = lindec.plotreach(P) gives the text of an SVG file for a lindec.problem. The
%   option 'quantity', such as 'y3', is by default the first that the unsafe set bounds.
%   The others are those of lindec.stability.
%
%   Example:
%     svg = lindec.plotreach(lindec.problem('A', [0 1; -1 -1], 'initial', [0 1; 0 0], 'unsafe', 'x2 < -0.5'));
%
%   See also lindec.reach, lindec.bounds.

narginchk(1, Inf);
options = lindec.internal.options(varargin, struct('quantity', ''));
parameters = {'plot'};
if ~isempty(options.quantity)
    parameters{2} = lindec.internal.text(options.quantity, 'the quantity');
end
svg = lindec.internal.ask_problem(p, parameters, options);
end
