// Prints the texts that lupdate cannot find, as source that it reads: those of the shapes and the presets.
#include "core/base/text.h"
#include "core/config/policy/policy_shape.h"
#include "core/config/policy/presets.h"
#include "core/config/settings/settings_shape.h"

#include <iostream>

namespace {

void printText(std::string_view context, const std::string &text)
{
    std::string escaped;
    headgate::appendJsonEscaped(escaped, text);
    if (!escaped.empty())
        std::cout << "QT_TRANSLATE_NOOP(\"" << context << "\", \"" << escaped << "\");\n";
}

void printTexts(const headgate::Shape &shape)
{
    for (const headgate::Field &field : shape.fields) {
        printText("Shape", field.name);
        printText("Shape", field.help);
        printTexts(field.shape);
    }
    for (const headgate::Shape &part : shape.parts)
        printTexts(part);
}

} // namespace

int main()
{
    printTexts(headgate::policyShape());
    printTexts(headgate::settingsShape());
    for (const std::string &name : headgate::presetNames())
        printText("Preset", headgate::loadPreset(name)->document["description"].text);
    return std::cout.flush() ? 0 : 1;
}
