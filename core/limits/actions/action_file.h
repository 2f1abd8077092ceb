// The records of key actions in a state folder, a row each. Owned by the runtime's thread.
#pragma once

#include "core/limits/actions/action_record.h"
#include "core/limits/records/record_file.h"

namespace headgate {

class ActionFile {
public:
    /// With no folder, nothing is kept.
    explicit ActionFile(const std::string &folder);

    /// Also reads the `actions.json` of version 1. A file that cannot be read is set aside.
    [[nodiscard]] std::vector<ActionRecord> load(std::vector<Error> &troubles);
    /// What cannot be saved now is tried again with the next change.
    Status save(std::span<const ActionRecord> records);
    Status erase(std::span<const ActionRecord> records);
    /// Once the records of version 1 have been saved, their file is renamed.
    void retireVersion1() const;
    [[nodiscard]] bool hasVersion1() const { return m_hasVersion1; }

private:
    RecordFile m_file;
    std::string m_version1Path;
    bool m_hasVersion1 = false;
};

} // namespace headgate
