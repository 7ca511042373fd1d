function varargout = ask_problem(p, parameters, options)
%ASK_PROBLEM As lindec.internal.ask, for a question about a lindec.problem or the path of one.

if ~isstruct(p)
    p = lindec.problem(p);
elseif ~(isscalar(p) && all(isfield(p, {'path', 'matrices', 'keys', 'texts'})))
    error('lindec:input', 'lindec: a problem comes from lindec.problem, and this is another struct');
end
texts = p.texts;
if strcmp(options.floats, 'binary')
    texts = [texts, {'floats', 'binary'}];
end
operands = [p.matrices, {struct('symbolic', '', 'words', {p.keys}), struct('symbolic', p.path, 'words', {texts})}];
[varargout{1:max(nargout, 1)}] = lindec.internal.ask('problem', operands, parameters, options);
% A struct has the same fields whether there are notes or not.
for k = find(cellfun(@(answer) isstruct(answer) && ~isfield(answer, 'notes'), varargout))
    varargout{k}.notes = cell(1, 0);
end
end
