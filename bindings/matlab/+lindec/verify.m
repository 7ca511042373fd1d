function [accepted, details] = verify(certificate, varargin)
%VERIFY Check a certificate in exact arithmetic.
%   ACCEPTED = lindec.verify(C) tells whether the proof in the text C establishes its
%   claim. C comes from lindec.certify, or from fileread. Text that is not a certificate
%   raises the error lindec:input.
%
%   [ACCEPTED, DETAILS] = lindec.verify(C) also gives a struct. Its field reason is the
%   claim in words, or why it is rejected. If it is accepted, kind and claim are as in the
%   certificate, with exact numbers as texts. The options are those of lindec.stability.
%
%   Example:
%     [accepted, details] = lindec.verify(lindec.certify('smith', [2 4; 6 8]));
%     details.claim.form{2}{2}   % '4'
%
%   See also lindec.certify.

narginchk(1, Inf);
text = lindec.internal.text(certificate, 'the certificate');
details = lindec.internal.ask('verify', {}, {text}, lindec.internal.options(varargin));
accepted = details.accepted;
end
