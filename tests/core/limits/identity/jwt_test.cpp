// Tokens, and the files that their keys come from.
#include "core/base/digest.h"
#include "core/base/text.h"
#include "core/limits/identity/key_files.h"
#include "core/limits/identity/token_table.h"
#include "core/limits/identity/token_verifier.h"
#include "tests/core/limits/identity/issuer.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

using enum TokenState;
using enum Issuer::Part;

constexpr WallTime now(1000s);

TokenState stateOf(const std::string &token, const TokenRules &rules)
{
    return verifyToken(token, rules).at(now).state;
}

TokenRules secretRules()
{
    return {{JwtKey::ofSecret(Issuer::secret)}};
}

} // namespace

class JwtTest : public QObject {
    Q_OBJECT

    const Issuer m_hmac{"HS256"};
    const Issuer m_rsa{"RS256"};
    const Issuer m_curve{"ES256"};
    ScratchFolder m_folder;

private Q_SLOTS:
    void eachAlgorithmVerifiesFromEachKindOfFile()
    {
        TokenRules fromFiles{
            must(loadPemFile(m_folder.write("pem", m_rsa.pem(Public) + m_curve.pem(Public))))};
        fromFiles.keys.push_back(must(loadSecretFile(m_folder.write("secret", Issuer::secret))));
        const std::string set = concat("{\"keys\": [{\"kty\": \"OKP\"},", m_hmac.jwk("h"), ',',
                                       m_rsa.jwk("r"), ',', m_curve.jwk("c"), "]}");
        for (const TokenRules &rules :
             {fromFiles, TokenRules{must(loadJwksFile(m_folder.write("jwks", set)))}}) {
            for (const Issuer *issuer : {&m_hmac, &m_rsa, &m_curve}) {
                const std::string token = issuer->token(R"({"sub":"ann"})");
                const std::string other = issuer->token(R"({"sub":"bob"})");
                const std::string unsignedPart = token.substr(0, token.rfind('.'));
                QCOMPARE(stateOf(token, rules), Valid);
                COMPARE_TEXT(verifyToken(token, rules).token.claim("sub")->text, "ann");
                QCOMPARE(stateOf(unsignedPart + other.substr(other.rfind('.')), rules), BadSignature);
                QCOMPARE(stateOf(unsignedPart + '.', rules), BadSignature);
            }
        }
    }

    void aMintedTokenVerifiesWithThePublicKey()
    {
        for (const Issuer *issuer : {&m_rsa, &m_curve}) {
            const TokenRules rules{must(JwtKey::fromPem(issuer->pem(Public)))};
            const JwtKey signer = must(JwtKey::fromPem(issuer->pem(Private))).at(0);
            QCOMPARE(stateOf(must(mintToken(Node::ofMap(), signer)), rules), Valid);
            VERIFY_HOLDS(errorText(mintToken(Node::ofMap(), rules.keys.at(0))), "needs the private one");
        }
    }

    void aPemOnOneLineReadsLikeAnyOther()
    {
        const std::string token =
            must(mintToken(Node::ofMap(), must(JwtKey::fromPem(m_rsa.pem(Private))).at(0)));
        for (const char *lineEnd : {"", " ", "\\n", "\\r\\n"}) {
            const std::string both = QByteArray::fromStdString(m_curve.pem(Public) + m_rsa.pem(Public))
                                         .replace("\n", lineEnd)
                                         .toStdString();
            QCOMPARE(stateOf(token, {must(loadPemFile(m_folder.write("line", '"' + both + "\"\n")))}), Valid);
        }
    }

    void aKeyIdChoosesTheKey()
    {
        const std::string set =
            concat("{\"keys\": [", Issuer("ES256").jwk("old"), ',', m_curve.jwk("new"), "]}");
        const TokenRules rules{must(readJwks(set, "set"))};
        QCOMPARE(stateOf(m_curve.token("{}", R"(,"kid":"new")"), rules), Valid);
        QCOMPARE(stateOf(m_curve.token("{}", R"(,"kid":"old")"), rules), BadSignature);
        QCOMPARE(stateOf(m_curve.token("{}", R"(,"kid":"next")"), rules), UnknownKey);
    }

    void aTokenCannotChooseItsAlgorithm()
    {
        const std::string pem = m_rsa.pem(Public);
        for (const std::string &key : {pem, std::string()})
            QCOMPARE(
                stateOf(Issuer::hmacToken(R"({"alg":"HS256"})", "{}", key), {must(JwtKey::fromPem(pem))}),
                UnknownKey);
        for (const char *header : {R"({"alg":"none"})", R"({"alg":"RS256"})", "{}"}) {
            QCOMPARE(stateOf(toBase64Url(header) + ".e30.", secretRules()), UnknownKey);
            QCOMPARE(stateOf(Issuer::hmacToken(header, "{}", Issuer::secret), secretRules()), UnknownKey);
        }
    }

    void claimsAreChecked_data()
    {
        addTextRows({{R"("iss":"us","aud":"api")", "is valid"},
                     {R"("iss":"us","aud":["web","api"])", "is valid"},
                     {R"("iss":"them","aud":"api")", "another issuer"},
                     {R"("aud":"api")", "another issuer"},
                     {R"("iss":"us","aud":["web"])", "another audience"},
                     {R"("iss":"us")", "another audience"},
                     {R"("iss":"us","aud":"api","exp":990.001)", "is valid"},
                     {R"("iss":"us","aud":"api","exp":990)", "expired"},
                     {R"("iss":"us","aud":"api","exp":1e300)", "is valid"},
                     {R"("iss":"us","aud":"api","nbf":1010)", "is valid"},
                     {R"("iss":"us","aud":"api","nbf":1010.001)", "not valid yet"},
                     {R"("exp":"never")", "well-formed"},
                     {R"("exp":1,"exp":2000)", "well-formed"}});
    }

    void claimsAreChecked()
    {
        const TokenRules rules{secretRules().keys, {"us"}, {"api"}, 10s};
        VERIFY_HOLDS(explanationOf(stateOf(m_hmac.token('{' + rowInput() + '}'), rules)), rowExpected());
    }

    void whatIsNoJwtIsMalformed()
    {
        for (const std::string &token :
             std::vector<std::string>{"", "..", "a.b", "!.!.!", m_hmac.token("{}") + ".a", m_hmac.token("[]"),
                                      m_hmac.token("{}", R"(,"crit":["b64"])"),
                                      m_hmac.token('{' + std::string(largestToken, ' ') + '}')})
            QCOMPARE(stateOf(token, secretRules()), Malformed);
    }

    void aTokenMayHave16KiB()
    {
        const auto ofSize = [this](std::size_t size) {
            // Base 64 skips every fourth length, so the header grows too.
            for (const char *more : {R"(,"a":1)", R"(,"a":11)", R"(,"a":111)"}) {
                for (std::size_t spaces = size * 3 / 4 - 100; spaces < size * 3 / 4; ++spaces) {
                    if (std::string token = m_hmac.token('{' + std::string(spaces, ' ') + '}', more);
                        token.size() == size)
                        return token;
                }
            }
            throw std::runtime_error("no token has that size");
        };
        QCOMPARE(stateOf(ofSize(16384), secretRules()), Valid);
        QCOMPARE(stateOf(ofSize(16385), secretRules()), Malformed);
    }

    void aTableStatesItsVersionAsOtherFilesMay()
    {
        for (const char *version : {"1", "'1'", "1.0"})
            COMPARE_TEXT(
                errorText(loadTokenTable(m_folder.write("table", concat("tokens: {}\nversion: ", version)))),
                "ok");
        VERIFY_HOLDS(errorText(loadTokenTable(m_folder.write("table", "tokens: {}"))),
                     "needs \"version\": 1");
    }

    void aRememberedTokenStillExpiresAndFallsWithItsKey()
    {
        TokenVerifier verifier;
        verifier.setRules(std::make_shared<TokenRules>(secretRules()));
        const std::string token = m_hmac.token(R"({"exp":1001})");
        QCOMPARE(verifier.verify(token, now + 999ms).state, Valid);
        QCOMPARE(verifier.verify(token, now + 1s).state, Expired);
        verifier.setRules(std::make_shared<TokenRules>(TokenRules{{JwtKey::ofSecret("another")}}));
        QCOMPARE(verifier.verify(token, now).state, BadSignature);
    }

    void aFullMemoryKeepsTheTokenInUse()
    {
        TokenMemory<int> memory(100);
        memory.keep("busy", 1, 10);
        memory.keep("idle", 2, 10);
        for (int i = 0; i < 30; ++i) {
            memory.keep(concat(i), i, 10);
            const int *busy = memory.find("busy");
            QCOMPARE(busy ? *busy : 0, 1);
        }
        QVERIFY(!memory.find("idle"));
        memory.forget("busy");
        QVERIFY(!memory.find("busy"));
    }

    void aTokenWhoseClaimsGrowCountsAtItsNewSize()
    {
        TokenMemory<int> memory(100);
        memory.keep("first", 0, 1);
        for (const char *name : {"a", "b", "c"}) {
            memory.keep(name, 0, 1);
            memory.keep(name, 0, 200);
        }
        QVERIFY(!memory.find("first"));
    }

    void oneTrailingNewlineIsNoPartOfASecret()
    {
        const auto stateWith = [this](const char *before, const char *after) {
            const std::string path = m_folder.write("secret", concat(before, Issuer::secret, after));
            return stateOf(m_hmac.token("{}"), {{must(loadSecretFile(path))}});
        };
        QCOMPARE(stateWith("", "\n"), Valid);
        QCOMPARE(stateWith("\xef\xbb\xbf", "\r\n"), Valid);
        for (const char *end : {"\n\n", " \n", "\r"})
            VERIFY_HOLDS(errorText(loadSecretFile(m_folder.write("secret", concat(Issuer::secret, end)))),
                         "secret: the secret ends in a space or a blank line");
        const TokenRules binary{{must(loadSecretFile(m_folder.write("secret", "\x81\x01 ")))}};
        QCOMPARE(stateOf(Issuer::hmacToken(R"({"alg":"HS256"})", "{}", "\x81\x01 "), binary), Valid);
    }

    void aBadKeyFileIsNamedWithItsCause()
    {
        const auto file = [this](const std::string &bytes) { return m_folder.write("key", bytes); };
        VERIFY_HOLDS(errorText(loadSecretFile(file("\n"))), "key: the secret is empty");
        VERIFY_HOLDS(errorText(loadSecretFile(file(m_rsa.pem(Public)))), "key: this is a PEM key");
        VERIFY_HOLDS(errorText(loadPemFile(file("words"))), "key:1:1: this is not a PEM key");
        VERIFY_HOLDS(errorText(loadPemFile(file('\n' + m_rsa.pem(Public).substr(0, 99)))),
                     "key:2:1: the key is damaged");
        VERIFY_HOLDS(errorText(loadPemFile(file(Issuer("RS256", 1024).pem(Public)))), "2048 bits or more");
        VERIFY_HOLDS(errorText(loadJwksFile(file(R"({"keys": []})"))), "key:1:1: the key set has no");
        VERIFY_HOLDS(errorText(loadJwksFile(file(R"({"kty": "RSA", "n": "!"})"))), "key:1:21: the key needs");
    }
};

QTEST_GUILESS_MAIN(JwtTest)
#include "jwt_test.moc"
