function certificate = certify(question, varargin)
%CERTIFY An answer with its proof, as JSON text for lindec.verify.
%   C = lindec.certify(QUESTION, ...) takes the name of a function of this package, and
%   then that function's arguments and options:
%     'stability'              a matrix, polynomial or model, and the time
%     'growth'                 a matrix and the time, and the option 'digits'
%     'growswithin'            a matrix, a degree and the time
%     'orbit'                  a matrix, a start and a target, and the option 'offset'
%     'logarithm'              two matrices or two polynomials
%     'frobenius', 'jordan'    a matrix
%     'hermite', 'smith'       a matrix, and the option 'var'
%     'reach'                  a problem
%   The claim holds the floats in the reading that 'floats' chooses, and says nothing of
%   the other. An answer without a certificate raises the error lindec:unsupported.
%
%   Example:
%     c = lindec.certify('stability', [0 1; -1 0], 'continuous');
%     lindec.verify(c)   % true
%
%   See also lindec.verify, lindec.stability.

narginchk(2, Inf);
question = lower(lindec.internal.text(question, 'the question'));
subject = varargin{1};
rest = varargin(2:end);
switch question
    case 'stability'
        [operands, discrete, pairs] = lindec.internal.dynamics(subject, rest);
        if ~isscalar(operands)
            error('lindec:unsupported', 'lindec: there is no certificate for a transfer matrix; certify each entry');
        end
        parameters = {discrete};
        options = lindec.internal.options(pairs);
    case 'growth'
        [operands, discrete, pairs] = lindec.internal.state_matrix(subject, rest);
        options = lindec.internal.options(pairs, struct('digits', 17));
        parameters = {discrete, lindec.internal.count(options.digits, 'the option ''digits''')};
    case 'growswithin'
        narginchk(3, Inf);
        [operands, discrete, pairs] = lindec.internal.state_matrix(subject, rest(2:end));
        parameters = {discrete, lindec.internal.count(rest{1}, 'the degree')};
        options = lindec.internal.options(pairs);
    case 'orbit'
        narginchk(4, Inf);
        [operands, options] = lindec.internal.orbit_operands(varargin(1:3), varargin(4:end));
        parameters = {};
    case 'logarithm'
        narginchk(3, Inf);
        operands = lindec.internal.power_operands(subject, rest{1});
        parameters = {};
        options = lindec.internal.options(rest(2:end));
    case {'hermite', 'smith', 'frobenius', 'jordan'}
        options = lindec.internal.options(rest, struct('var', ''));
        [operands, literal] = lindec.internal.over_ring(subject, options);
        % In the order of lindec_form.
        parameters = [{find(strcmp(question, {'hermite', 'smith', 'frobenius', 'jordan'})) - 1}, literal];
        question = 'form';
    case 'reach'
        certificate = lindec.internal.ask_problem(subject, {'certify'}, lindec.internal.options(rest));
        return
    otherwise
        error('lindec:unsupported', 'lindec: there is no certificate for the question ''%s''', question);
end
certificate = lindec.internal.ask(['certify_' question], operands, parameters, options);
end
