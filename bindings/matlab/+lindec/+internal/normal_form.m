function varargout = normal_form(question, A, pairs)
%NORMAL_FORM Ask for 'smith' or 'hermite', over the ring that the options name.

options = lindec.internal.options(pairs, struct('transform', false, 'var', ''));
transform = lindec.internal.flag(options.transform, 'the option ''transform''');
[operands, literal] = lindec.internal.over_ring(A, options);
if isempty(literal)
    [varargout{1:nargout}] = lindec.internal.ask(question, operands, {transform}, options);
    return
end
report = lindec.internal.ask([question '_polynomial'], {}, [{transform}, literal], options);
for name = fieldnames(report)'
    rows = report.(name{1});
    report.(name{1}) = vertcat(cell(0, 0), rows{:});
end
varargout = {report, report};
end
