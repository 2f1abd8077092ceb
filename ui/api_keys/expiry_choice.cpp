#include "ui/api_keys/expiry_choice.h"

namespace headgate {

ExpiryChoice::ExpiryChoice(bool offersNow)
{
    setObjectName("expiry");
    setEditable(true);
    setCompleter(nullptr);
    setInsertPolicy(QComboBox::NoInsert);
    setToolTip(tr("Choose one, or type a time such as 45d, or a date such as 2027-01-31."));
    if (offersNow)
        addItem(tr("Now"), "now");
    for (const auto &[text, length] : {std::pair(tr("Never"), "never"),
                                       {tr("In 1 day"), "1d"},
                                       {tr("In 30 days"), "30d"},
                                       {tr("In 90 days"), "90d"},
                                       {tr("In 1 year"), "365d"}})
        addItem(text, length);
}

Result<ApiKeyExpiry> ExpiryChoice::expiry() const
{
    const int listed = findText(currentText());
    if (const auto expiry = ApiKeyExpiry::parse(
            (listed < 0 ? currentText().trimmed() : itemData(listed).toString()).toStdString()))
        return *expiry;
    return Error{toolTip().toStdString()};
}

} // namespace headgate
