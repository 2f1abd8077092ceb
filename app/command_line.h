// One command's arguments, and how every command reports.
#pragma once

#include "core/base/result.h"

#include <QCommandLineParser>

#include <map>

namespace headgate {

enum ExitCode { ExitSuccess = 0, ExitFailure = 1, ExitUsage = 2, ExitTryAgain = 75 };

/// Write at once, so that whoever reads through a pipe is not kept waiting.
void printOut(std::string_view text);
void printError(std::string_view line);

/// `exit`, unless something that was printed did not arrive, as on a full disk.
ExitCode afterOutput(ExitCode exit);

/// Prints the error, and returns `ExitFailure`.
ExitCode failWith(const Error &error);

[[nodiscard]] std::string_view programVersion();

class CommandLine {
public:
    /// `name` is what a person types, such as `headgatectl serve`.
    CommandLine(QString name, const QString &description);

    /// An option with no `valueName` is a switch.
    void addOption(const QString &name, const QString &help, const QString &valueName = {});
    /// Any other option with a value may be given only once.
    void addRepeatableOption(const QString &name, const QString &help, const QString &valueName);
    /// An option whose value must be one of `formats`.
    void addFormatOption(const QString &name, const QString &help, std::vector<std::string> formats);
    void addArgument(const QString &name, const QString &help, bool isRequired = true);
    /// The last argument, of which there may be any number from one on.
    void addRepeatableArgument(const QString &name, const QString &help);

    /// Nothing if the command should go on; else help or a complaint was printed, and it exits so.
    [[nodiscard]] std::optional<ExitCode> parse(const QStringList &arguments);
    /// Prints what is wrong with the command line, and returns `ExitUsage`.
    [[nodiscard]] ExitCode misuse(std::string_view problem) const;

    [[nodiscard]] bool has(const QString &option) const { return m_parser.isSet(option); }
    [[nodiscard]] std::string value(const QString &option) const
    {
        return m_parser.value(option).toStdString();
    }
    [[nodiscard]] std::vector<std::string> values(const QString &option) const;
    [[nodiscard]] std::vector<std::string> arguments() const;
    /// Empty if it was left out.
    [[nodiscard]] std::string argument(int index) const
    {
        return m_parser.positionalArguments().value(index).toStdString();
    }

private:
    [[nodiscard]] std::optional<ExitCode> checkValues() const;

    QString m_name;
    QCommandLineParser m_parser;
    QStringList m_optionsWithValues; ///< Qt warns of asking any other for its values.
    std::vector<std::string> m_options;
    std::vector<std::string> m_repeatable;
    std::map<std::string, std::vector<std::string>> m_formats;
    QStringList m_arguments;
    qsizetype m_requiredArguments = 0;
    bool m_lastArgumentRepeats = false;
};

} // namespace headgate
