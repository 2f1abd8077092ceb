// Notes which of the values that a policy file asks for some traffic has ever had. Owned by one thread.
#pragma once

#include "core/limits/engine/request_context.h"
#include "core/observe/tuning/past_traffic.h"

namespace headgate {

class TrafficGaps {
public:
    /// `file` must outlive this.
    explicit TrafficGaps(const PolicyFile &file);

    void see(const RequestContext &context);
    /// `other` has seen other traffic under the same file.
    void takeIn(const TrafficGaps &other);
    /// What has been looked for, and was never there.
    [[nodiscard]] const Key &unseen() const { return m_unseen; }
    /// What a replay of such traffic cannot know, in sentences.
    [[nodiscard]] std::vector<std::string> caveats(const TrafficNotes &notes) const;

private:
    const PolicyFile &m_file;
    Key m_unseen;
};

} // namespace headgate
