function warn_notes(report)
%WARN_NOTES Give a warning for each note of a report, if it has any.

if isfield(report, 'notes')
    cellfun(@(note) lindec.internal.warn('lindec:note', note), report.notes);
end
end
