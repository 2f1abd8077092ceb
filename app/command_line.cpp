#include "app/command_line.h"

#include "app/log.h"
#include "core/base/text.h"
#include "core/config/document/rejection.h"

#include <iostream>

namespace headgate {

void printOut(std::string_view text)
{
    std::cout << text << std::flush;
}
void printError(std::string_view line)
{
    std::cerr << concat(line, '\n');
}

ExitCode afterOutput(ExitCode exit)
{
    return std::cout ? exit : failWith({"cannot write to standard output"});
}

ExitCode failWith(const Error &error)
{
    logLine(LogLevel::Error, error.text(), placeOf(error));
    return ExitFailure;
}

std::string_view programVersion()
{
    return HEADGATE_VERSION;
}

CommandLine::CommandLine(QString name, const QString &description) : m_name(std::move(name))
{
    m_parser.setApplicationDescription(description);
    m_parser.addOption({{"h", "help"}, "Shows this help."});
}

void CommandLine::addOption(const QString &name, const QString &help, const QString &valueName)
{
    m_parser.addOption({name, help, valueName});
    m_options.push_back("--" + name.toStdString());
    if (!valueName.isEmpty())
        m_optionsWithValues.append(name);
}

void CommandLine::addRepeatableOption(const QString &name, const QString &help, const QString &valueName)
{
    addOption(name, help + " Repeatable.", valueName);
    m_repeatable.push_back(name.toStdString());
}

void CommandLine::addFormatOption(const QString &name, const QString &help, std::vector<std::string> formats)
{
    addOption(name, help, "FORMAT");
    m_formats[name.toStdString()] = std::move(formats);
}

void CommandLine::addArgument(const QString &name, const QString &help, bool isRequired)
{
    m_parser.addPositionalArgument(name, help, isRequired ? name : '[' + name + ']');
    m_arguments.append(name);
    m_requiredArguments += isRequired ? 1 : 0;
}

void CommandLine::addRepeatableArgument(const QString &name, const QString &help)
{
    m_parser.addPositionalArgument(name, help, name + "...");
    m_arguments.append(name);
    ++m_requiredArguments;
    m_lastArgumentRepeats = true;
}

std::vector<std::string> CommandLine::arguments() const
{
    std::vector<std::string> all;
    std::ranges::transform(m_parser.positionalArguments(), std::back_inserter(all), &QString::toStdString);
    return all;
}

std::optional<ExitCode> CommandLine::parse(const QStringList &arguments)
{
    if (!m_parser.parse(QStringList{m_name} + arguments)) {
        if (m_parser.unknownOptionNames().isEmpty())
            return misuse(m_parser.errorText().toStdString());
        const std::string unknown = m_parser.unknownOptionNames().first().toStdString();
        if (unknown.size() == 1)
            return misuse("options are words after two dashes, such as --help");
        return misuse(concat("unknown option --", unknown, didYouMean("--" + unknown, m_options)));
    }
    if (has("help")) {
        const QString help = m_parser.helpText();
        printOut(("Usage: " + m_name + help.mid(help.indexOf(" [options]"))).toStdString());
        return ExitSuccess;
    }
    const QStringList given = m_parser.positionalArguments();
    if (given.size() < m_requiredArguments)
        return misuse(m_arguments[given.size()].toStdString() + " is missing");
    if (given.size() > m_arguments.size() && !m_lastArgumentRepeats)
        return misuse("unexpected argument " + inQuotes(given[m_arguments.size()].toStdString()));
    return checkValues();
}

std::optional<ExitCode> CommandLine::checkValues() const
{
    for (const QString &option : m_parser.optionNames()) {
        const std::string name = option.toStdString();
        if (values(option).size() > 1 && !contains(m_repeatable, name))
            return misuse(concat("--", name, " is given twice"));
        if (const auto formats = m_formats.find(name);
            formats != m_formats.end() && !contains(formats->second, value(option)))
            return misuse(concat("--", name, " takes ", joined(formats->second, " or "), ", not ",
                                 inQuotes(value(option))));
    }
    return std::nullopt;
}

ExitCode CommandLine::misuse(std::string_view problem) const
{
    printError(concat(m_name.toStdString(), ": ", problem, "\nSee ", m_name.toStdString(), " --help."));
    return ExitUsage;
}

std::vector<std::string> CommandLine::values(const QString &option) const
{
    std::vector<std::string> all;
    if (!m_optionsWithValues.contains(option))
        return all;
    for (const QString &each : m_parser.values(option))
        all.push_back(each.toStdString());
    return all;
}

} // namespace headgate
