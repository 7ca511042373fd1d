function varargout = ask_problem(p, parameters, options)
%ASK_PROBLEM As lindec.internal.ask, for a question about a lindec.problem or the path of one.

if ~isstruct(p)
    p = lindec.problem(p);
elseif ~(isscalar(p) && all(isfield(p, {'path', 'matrices', 'keys', 'texts'})))
    error('lindec:input', 'lindec: a problem comes from lindec.problem, and this is another struct');
end
operands = [p.matrices, {struct('symbolic', '', 'words', {p.keys}), struct('symbolic', p.path, 'words', {p.texts})}];
[varargout{1:max(nargout, 1)}] = lindec.internal.ask('problem', operands, parameters, options);
end
