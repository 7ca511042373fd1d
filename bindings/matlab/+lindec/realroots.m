function [found, exact] = realroots(f, varargin)
%REALROOTS Every real root of a sum of polynomials times exponentials.
%   R = lindec.realroots(F) takes the text of a function of one variable, or of an equation
%   such as 'e^x = 2 + x', and gives a row of structs in ascending order.
%   Each has a multiplicity, and the rounded ends lower and upper of an interval that holds
%   this root and no other. A second output has the ends as exact texts. The options are
%   those of lindec.stability.
%
%   Example:
%     r = lindec.realroots('exp(t) - t^20');
%     [r.lower]   % -0.9534 1.0541 89.9951
%
%   See also lindec.roots, lindec.reach.

narginchk(1, Inf);
parameters = {lindec.internal.text(f, 'the function')};
[found, exact] = lindec.internal.ask('real_roots', {}, parameters, lindec.internal.options(varargin));
found = found.real_roots;
exact = exact.real_roots;
if isempty(found)
    found = repmat(struct('lower', [], 'upper', [], 'multiplicity', []), 1, 0);
    exact = found;
end
end
