<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Machine-translated by a language model. No native speaker has reviewed it. -->
<TS version="2.1" language="de" sourcelanguage="en">
<context>
    <name>ActionText</name>
    <message>
        <source>Reset %1</source>
        <translation>%1 zurücksetzen</translation>
    </message>
    <message>
        <source>Change the limit of %1</source>
        <translation>Limit von %1 ändern</translation>
    </message>
    <message>
        <source>Exempt %1</source>
        <translation>%1 ausnehmen</translation>
    </message>
    <message>
        <source>Block %1</source>
        <translation>%1 sperren</translation>
    </message>
    <message>
        <source>Move %1</source>
        <translation>%1 umstufen</translation>
    </message>
    <message>
        <source>Pin %1</source>
        <translation>%1 anheften</translation>
    </message>
    <message>
        <source>Label %1</source>
        <translation>%1 beschriften</translation>
    </message>
    <message>
        <source>an address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>What it has used of this limit is lost, and it starts again from zero.</source>
        <translation>Der bisherige Verbrauch bei diesem Limit geht verloren, und die Zählung beginnt bei null.</translation>
    </message>
    <message>
        <source>It gets a limit of its own, and keeps what it has used.</source>
        <translation>Der Client erhält ein eigenes Limit. Sein bisheriger Verbrauch bleibt angerechnet.</translation>
    </message>
    <message>
        <source>No limit applies to what comes from there.</source>
        <translation>Für alles, was von dort kommt, gilt kein Limit.</translation>
    </message>
    <message>
        <source>Every limit that counts by this key is lifted.</source>
        <translation>Jedes Limit, das nach diesem Schlüssel zählt, wird aufgehoben.</translation>
    </message>
    <message>
        <source>All that comes from there is turned away.</source>
        <translation>Alles, was von dort kommt, wird abgewiesen.</translation>
    </message>
    <message>
        <source>Every limit that counts by this key refuses it.</source>
        <translation>Jedes Limit, das nach diesem Schlüssel zählt, lehnt ihn ab.</translation>
    </message>
    <message>
        <source>It gets the limits of that tier, and keeps what it has used.</source>
        <translation>Der Mandant erhält die Limits dieser Stufe. Sein bisheriger Verbrauch bleibt angerechnet.</translation>
    </message>
    <message>
        <source>The label stands beside its name, and the search finds it.</source>
        <translation>Die Beschriftung steht neben dem Namen, und die Suche findet sie.</translation>
    </message>
    <message>
        <source>Reset in %1</source>
        <translation>In %1 zurückgesetzt</translation>
    </message>
    <message>
        <source>Limit of %1 in %2</source>
        <translation>Limit von %1 in %2</translation>
    </message>
    <message>
        <source>Exempt</source>
        <translation>Ausgenommen</translation>
    </message>
    <message>
        <source>Blocked</source>
        <translation>Gesperrt</translation>
    </message>
    <message>
        <source>In the tier %1</source>
        <translation>In der Stufe %1</translation>
    </message>
    <message>
        <source>Pinned</source>
        <translation>Angeheftet</translation>
    </message>
    <message>
        <source>Labelled %1</source>
        <translation>Beschriftet mit %1</translation>
    </message>
    <message>
        <source>%1 for %2</source>
        <translation>%1 für %2</translation>
    </message>
    <message>
        <source>Reset</source>
        <translation>Zurückgesetzt</translation>
    </message>
    <message>
        <source>Override</source>
        <translation>Sonderlimit</translation>
    </message>
    <message>
        <source>Tier</source>
        <translation>Stufe</translation>
    </message>
    <message>
        <source>Label</source>
        <translation>Beschriftung</translation>
    </message>
    <message>
        <source>%1: %2, as part of the policy.</source>
        <translation>%1: %2, als Teil der Richtlinien.</translation>
    </message>
</context>
<context>
    <name>AlertText</name>
    <message>
        <source>Redis has been failing since %1: %2. Until it works again, each policy does what its onStoreFault says; by default, traffic passes unlimited.</source>
        <translation>Redis ist seit %1 gestört: %2. Bis es wieder läuft, folgt jede Richtlinie ihrem onStoreFault; standardmäßig wird der Verkehr ohne Limit durchgelassen.</translation>
    </message>
    <message>
        <source>The upstream has been failing since %1: %2.</source>
        <translation>Der Upstream ist seit %1 gestört: %2.</translation>
    </message>
    <message>
        <source>The upstream %1 has been failing since %2: %3.</source>
        <translation>Der Upstream %1 ist seit %2 gestört: %3.</translation>
    </message>
    <message>
        <source>%1, as %2,</source>
        <translation>%1 (als %2)</translation>
    </message>
    <message>
        <source>%1 would have been refused %2 times since %3.</source>
        <translation>%1 wäre seit %3 %2-mal abgelehnt worden.</translation>
    </message>
    <message>
        <source>%1 has been refused %2 times since %3.</source>
        <translation>%1 wurde seit %3 %2-mal abgelehnt.</translation>
    </message>
    <message>
        <source>%1 has sent %2 a second since %3.</source>
        <translation>%1 sendet %2 pro Sekunde (seit %3).</translation>
    </message>
    <message>
        <source>The policy %1 would refuse %2 of what it sends.</source>
        <translation>Die Richtlinie %1 würde %2 davon ablehnen.</translation>
    </message>
    <message>
        <source>The policy %1 refuses %2 of what it sends.</source>
        <translation>Die Richtlinie %1 lehnt %2 davon ab.</translation>
    </message>
    <message>
        <source>%1 has sent %2 a second since %3, such as %4.</source>
        <translation>%1 sendet seit %3 %2 pro Sekunde, zum Beispiel %4.</translation>
    </message>
    <message>
        <source>Counts are not safe on disk: %1.</source>
        <translation>Die Zählerstände sind nicht auf dem Datenträger gesichert: %1.</translation>
    </message>
    <message>
        <source>%1 reached %2 of the quota %3 at %4.</source>
        <translation>%1 hat um %4 %2 des Kontingents %3 erreicht.</translation>
    </message>
    <message>
        <source>The webhook has been failing since %1: %2. Each alert is tried again for three days.</source>
        <translation>Der Webhook schlägt seit %1 fehl: %2. Die Zustellung jeder Meldung wird drei Tage lang erneut versucht.</translation>
    </message>
</context>
<context>
    <name>ChangeTable</name>
    <message>
        <source>Who is refused more or less</source>
        <translation>Wer öfter oder seltener abgelehnt wird</translation>
    </message>
    <message>
        <source>Client</source>
        <translation>Client</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Every client fares as it does now.</source>
        <translation>Für keinen Client ändert sich etwas.</translation>
    </message>
    <message>
        <source>This goes by %1.</source>
        <translation>Grundlage: %1.</translation>
    </message>
    <message>
        <source>It lacks what these read, so their share of the totals is a guess: %1.</source>
        <translation>Darin fehlen Daten, die diese Richtlinien lesen; ihr Anteil an den Summen ist daher geschätzt: %1.</translation>
    </message>
    <message>
        <source>Refused before</source>
        <translation>Vorher abgelehnt</translation>
    </message>
    <message>
        <source>Refused after</source>
        <translation>Nachher abgelehnt</translation>
    </message>
</context>
<context>
    <name>ChangeText</name>
    <message>
        <source>Tier %1</source>
        <translation>Stufe %1</translation>
    </message>
    <message>
        <source>Response %1</source>
        <translation>Antwort %1</translation>
    </message>
    <message>
        <source>Route %1</source>
        <translation>Route %1</translation>
    </message>
    <message>
        <source>The gateway will only watch, and refuse nothing.</source>
        <translation>Das Gateway beobachtet dann nur und lehnt nichts ab.</translation>
    </message>
    <message>
        <source>The gateway will enforce its limits.</source>
        <translation>Das Gateway setzt seine Limits dann durch.</translation>
    </message>
    <message>
        <source>%1 will only watch.</source>
        <translation>%1 beobachtet dann nur.</translation>
    </message>
    <message>
        <source>%1 will be enforced.</source>
        <translation>%1 wird dann durchgesetzt.</translation>
    </message>
    <message>
        <source>%1, tier %2</source>
        <translation>%1, Stufe %2</translation>
    </message>
    <message>
        <source>%1: %2 → %3.</source>
        <translation>%1: %2 → %3.</translation>
    </message>
    <message>
        <source>%1: %2.</source>
        <translation>%1: %2.</translation>
    </message>
    <message>
        <source>New policy %1: %2.</source>
        <translation>Neue Richtlinie %1: %2.</translation>
    </message>
    <message>
        <source>The policy %1 is removed.</source>
        <translation>Die Richtlinie %1 entfällt.</translation>
    </message>
    <message>
        <source>New tier %1: %2.</source>
        <translation>Neue Stufe %1: %2.</translation>
    </message>
    <message>
        <source>The tier %1 is removed.</source>
        <translation>Die Stufe %1 entfällt.</translation>
    </message>
    <message>
        <source>New response %1: %2.</source>
        <translation>Neue Antwort %1: %2.</translation>
    </message>
    <message>
        <source>The response %1 is removed.</source>
        <translation>Die Antwort %1 entfällt.</translation>
    </message>
    <message>
        <source>New route %1.</source>
        <translation>Neue Route %1.</translation>
    </message>
    <message>
        <source>The route %1 is removed.</source>
        <translation>Die Route %1 entfällt.</translation>
    </message>
    <message>
        <source>%1 moves from place %2 to %3.</source>
        <translation>%1 rückt von Platz %2 auf %3.</translation>
    </message>
    <message>
        <source>No counter is lost.</source>
        <translation>Kein Zähler geht verloren.</translation>
    </message>
    <message>
        <source>The counters of %1 are lost.</source>
        <translation>Die Zähler von %1 gehen verloren.</translation>
    </message>
    <message>
        <source>%1 is renamed to %2.</source>
        <translation>%1 heißt dann %2.</translation>
    </message>
    <message>
        <source>%1 gets “%2”.</source>
        <translation>%1 erhält „%2“.</translation>
    </message>
    <message>
        <source>%1 loses “%2”.</source>
        <translation>%1 verliert „%2“.</translation>
    </message>
</context>
<context>
    <name>Console</name>
    <message>
        <source>Headgate Demo</source>
        <translation>Headgate-Demo</translation>
    </message>
    <message>
        <source>Headgate at %1</source>
        <translation>Headgate auf %1</translation>
    </message>
    <message>
        <source>The gateway runs without its admin API: %1</source>
        <translation>Das Gateway läuft ohne seine Admin-API: %1</translation>
    </message>
    <message>
        <source>The demo</source>
        <translation>Demo</translation>
    </message>
</context>
<context>
    <name>DemoBanner</name>
    <message>
        <source>Demo</source>
        <translation>Demo</translation>
    </message>
    <message>
        <source>Tune the limit</source>
        <translation>Limit anpassen</translation>
    </message>
    <message>
        <source>Start over</source>
        <translation>Von vorn</translation>
    </message>
    <message>
        <source>Protect my API</source>
        <translation>Meine API schützen</translation>
    </message>
    <message>
        <source>Try this: block the flood from %1, move %2 to the tier pro, and tune the limit on searches.</source>
        <translation>Probieren Sie es: die Flut von %1 sperren, %2 in die Stufe pro heben und das Limit für Suchen anpassen.</translation>
    </message>
    <message>
        <source>Starting over also lifts all blocks and other actions.</source>
        <translation>Dabei werden auch alle Sperren und anderen Aktionen aufgehoben.</translation>
    </message>
</context>
<context>
    <name>DeploymentExport</name>
    <message>
        <source>Export Deployment</source>
        <translation>Bereitstellung exportieren</translation>
    </message>
    <message>
        <source>The draft has edits that are not applied. They will not be in the export.</source>
        <translation>Der Entwurf hat Änderungen, die nicht angewendet sind. Sie fehlen im Export.</translation>
    </message>
    <message>
        <source>This replaces policy.json, settings.yaml and README.md in that folder.</source>
        <translation>Dies ersetzt policy.json, settings.yaml und README.md in diesem Ordner.</translation>
    </message>
    <message>
        <source>The deployment was not exported: %1</source>
        <translation>Die Bereitstellung wurde nicht exportiert: %1</translation>
    </message>
    <message>
        <source>The folder now has the policy file, the settings, and a README.md that lists the secrets to supply and the commands to run. No secret is in it.</source>
        <translation>Der Ordner enthält jetzt die Richtliniendatei, die Einstellungen und eine README.md, die die nötigen Geheimnisse und Befehle auflistet. Die Geheimnisse selbst enthält er nicht.</translation>
    </message>
</context>
<context>
    <name>DraftBar</name>
    <message>
        <source>&amp;Undo Edit</source>
        <translation>&amp;Rückgängig</translation>
    </message>
    <message>
        <source>&amp;Redo Edit</source>
        <translation>&amp;Wiederholen</translation>
    </message>
    <message>
        <source>&amp;Discard the Draft</source>
        <translation>Entwurf &amp;verwerfen</translation>
    </message>
    <message>
        <source>The draft is discarded.</source>
        <translation>Der Entwurf wurde verworfen.</translation>
    </message>
    <message>
        <source>Go to the &amp;Mistake</source>
        <translation>Zum &amp;Fehler</translation>
    </message>
    <message>
        <source>Review and &amp;Apply…</source>
        <translation>Prüfen und &amp;anwenden…</translation>
    </message>
    <message>
        <source>Go to the mistake</source>
        <translation>Zum Fehler</translation>
    </message>
    <message>
        <source>Try on live traffic</source>
        <translation>Im Betrieb erproben</translation>
    </message>
    <message>
        <source>Review and apply</source>
        <translation>Prüfen und anwenden</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>Verwerfen</translation>
    </message>
    <message>
        <source>The draft has a mistake.</source>
        <translation>Der Entwurf hat einen Fehler.</translation>
    </message>
    <message>
        <source>1 change is not applied.</source>
        <translation>1 Änderung ist nicht angewendet.</translation>
    </message>
    <message>
        <source>%1 changes are not applied.</source>
        <translation>%1 Änderungen sind nicht angewendet.</translation>
    </message>
</context>
<context>
    <name>EntryName</name>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Type to rename it. Whatever refers to it follows.</source>
        <translation>Zum Umbenennen überschreiben. Alle Verweise werden angepasst.</translation>
    </message>
    <message>
        <source>The name cannot be empty.</source>
        <translation>Der Name darf nicht leer sein.</translation>
    </message>
    <message>
        <source>The name “%1” is taken.</source>
        <translation>Der Name „%1“ ist vergeben.</translation>
    </message>
</context>
<context>
    <name>EventText</name>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Warned</source>
        <translation>Gewarnt</translation>
    </message>
    <message>
        <source>Turned away</source>
        <translation>Abgewiesen</translation>
    </message>
    <message>
        <source>Bad request</source>
        <translation>Ungültige Anfrage</translation>
    </message>
    <message>
        <source>Closed</source>
        <translation>Geschlossen</translation>
    </message>
    <message>
        <source>Would refuse</source>
        <translation>Über Limit</translation>
    </message>
    <message>
        <source>Upstream failed</source>
        <translation>Upstream-Fehler</translation>
    </message>
    <message>
        <source>Store failed</source>
        <translation>Speicherfehler</translation>
    </message>
    <message>
        <source>Started</source>
        <translation>Gestartet</translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation>Gestoppt</translation>
    </message>
    <message>
        <source>Applied</source>
        <translation>Angewendet</translation>
    </message>
    <message>
        <source>Action</source>
        <translation>Aktion</translation>
    </message>
    <message>
        <source>Undone</source>
        <translation>Rückgängig</translation>
    </message>
    <message>
        <source>other clients</source>
        <translation>andere Clients</translation>
    </message>
    <message>
        <source>several clients</source>
        <translation>mehrere Clients</translation>
    </message>
    <message>
        <source>Socket closed</source>
        <translation>Socket geschlossen</translation>
    </message>
    <message>
        <source>Request refused</source>
        <translation>Anfrage abgelehnt</translation>
    </message>
    <message>
        <source>Request turned away</source>
        <translation>Anfrage abgewiesen</translation>
    </message>
    <message>
        <source>Handshake refused, socket closed</source>
        <translation>Handshake abgelehnt, Socket zu</translation>
    </message>
    <message>
        <source>Handshake refused</source>
        <translation>Handshake abgelehnt</translation>
    </message>
    <message>
        <source>Message refused, socket closed</source>
        <translation>Nachricht abgelehnt, Socket zu</translation>
    </message>
    <message>
        <source>Message refused, socket open</source>
        <translation>Nachricht abgelehnt, Socket offen</translation>
    </message>
    <message>
        <source>The gateway started</source>
        <translation>Das Gateway wurde gestartet</translation>
    </message>
    <message>
        <source>The gateway stopped</source>
        <translation>Das Gateway wurde gestoppt</translation>
    </message>
    <message>
        <source>Outage from %1 to %2</source>
        <translation>Ausfall von %1 bis %2</translation>
    </message>
    <message>
        <source>Handshake on %1</source>
        <translation>Handshake auf %1</translation>
    </message>
    <message>
        <source>Message on %1</source>
        <translation>Nachricht auf %1</translation>
    </message>
    <message>
        <source>Socket on %1</source>
        <translation>Socket auf %1</translation>
    </message>
    <message>
        <source>%1, closed</source>
        <translation>%1, geschlossen</translation>
    </message>
    <message>
        <source>%1, still open</source>
        <translation>%1, noch offen</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 von %2</translation>
    </message>
    <message>
        <source>the policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>tier %1</source>
        <translation>Stufe %1</translation>
    </message>
    <message>
        <source>the token</source>
        <translation>Token</translation>
    </message>
    <message>
        <source>an override</source>
        <translation>Sonderlimit</translation>
    </message>
    <message>
        <source>an action</source>
        <translation>Aktion</translation>
    </message>
    <message>
        <source>%1 met the limit %2: %3.</source>
        <translation>%1 hat das Limit %2 erreicht: %3.</translation>
    </message>
    <message>
        <source>%1 had used %2 of the %3 that %4 allows in the tier %5.</source>
        <translation>%1 hatte %2 von den %3 verbraucht, die %4 in der Stufe %5 erlaubt.</translation>
    </message>
    <message>
        <source>%1 had used %2 of the %3 that %4 allows.</source>
        <translation>%1 hatte %2 von den %3 verbraucht, die %4 erlaubt.</translation>
    </message>
    <message>
        <source>There was room again after %1.</source>
        <translation>Nach %1 war wieder Kapazität frei.</translation>
    </message>
    <message>
        <source>This was undone for %1: %2.</source>
        <translation>Für %1 rückgängig gemacht: %2.</translation>
    </message>
    <message>
        <source>More happened at once than can be listed, so these %1 were only counted.</source>
        <translation>Es gab zu viele Ereignisse auf einmal, um alle aufzulisten. Diese %1 wurden nur gezählt.</translation>
    </message>
    <message>
        <source>The policy file</source>
        <translation>Die Richtliniendatei</translation>
    </message>
    <message>
        <source>Quota</source>
        <translation>Kontingent</translation>
    </message>
    <message>
        <source>API key</source>
        <translation>API-Schlüssel</translation>
    </message>
    <message>
        <source>Keys imported: %1</source>
        <translation>Importierte Schlüssel: %1</translation>
    </message>
    <message>
        <source>%1 was issued</source>
        <translation>%1 wurde ausgestellt</translation>
    </message>
    <message>
        <source>%1 was revoked</source>
        <translation>%1 wurde widerrufen</translation>
    </message>
    <message>
        <source>The expiry of %1 was set</source>
        <translation>Das Ablaufdatum von %1 wurde festgelegt</translation>
    </message>
    <message>
        <source>Reached %1 of its quota</source>
        <translation>%1 des Kontingents erreicht</translation>
    </message>
    <message>
        <source>Banned</source>
        <translation>Gebannt</translation>
    </message>
    <message>
        <source>No cost stated</source>
        <translation>Keine Kosten genannt</translation>
    </message>
    <message>
        <source>Ban lifted</source>
        <translation>Bann aufgehoben</translation>
    </message>
    <message>
        <source>The ban by %1 was lifted</source>
        <translation>Der Bann durch %1 wurde aufgehoben</translation>
    </message>
    <message>
        <source>for %1</source>
        <translation>für %1</translation>
    </message>
    <message>
        <source>%1 was banned by %2 for %3. That is %4 bans in a row.</source>
        <translation>%1 wurde von %2 für %3 gebannt, zum %4. Mal in Folge.</translation>
    </message>
    <message>
        <source>%1 was banned by %2 for %3.</source>
        <translation>%1 wurde von %2 für %3 gebannt.</translation>
    </message>
    <message>
        <source>%1 charged %2 its reservation of %3, since %4. If that is so for all responses, check the policy&apos;s fields, and that the route asks for usage.</source>
        <translation>%1 hat %2 die Reservierung von %3 berechnet. Der Grund: %4. Gilt das für alle Antworten, prüfen Sie die Felder der Richtlinie und ob die Route den Verbrauch anfordert.</translation>
    </message>
    <message>
        <source>%1 was banned by %2, and had %3 left to wait.</source>
        <translation>%1 war von %2 gebannt und musste noch %3 warten.</translation>
    </message>
    <message>
        <source>%1, tried by %2,</source>
        <translation>%1, versucht von %2,</translation>
    </message>
    <message>
        <source>Waited</source>
        <translation>Gewartet</translation>
    </message>
    <message>
        <source>Reloaded</source>
        <translation>Neu geladen</translation>
    </message>
    <message>
        <source>Logged</source>
        <translation>Protokolliert</translation>
    </message>
    <message>
        <source>From the access log</source>
        <translation>Aus dem Zugriffsprotokoll</translation>
    </message>
    <message>
        <source>The files that the settings name</source>
        <translation>Die in den Einstellungen genannten Dateien</translation>
    </message>
    <message>
        <source>Settings: %1</source>
        <translation>Einstellungen: %1</translation>
    </message>
    <message>
        <source>%1 was ahead of the pace of %2, and was held back for %3.</source>
        <translation>%1 war schneller, als %2 erlaubt, und wurde %3 zurückgehalten.</translation>
    </message>
    <message>
        <source>%1 found all slots of %2 taken, and got its turn after %3.</source>
        <translation>%1 fand alle Plätze von %2 belegt und kam nach %3 an die Reihe.</translation>
    </message>
    <message>
        <source>No event has this id, but the access log has the request of %1.</source>
        <translation>Kein Ereignis hat diese ID, aber das Zugriffsprotokoll enthält die Anfrage von %1.</translation>
    </message>
    <message>
        <source>Call refused</source>
        <translation>Aufruf abgelehnt</translation>
    </message>
    <message>
        <source>%1 %2 on %3</source>
        <translation>%1 %2 auf %3</translation>
    </message>
</context>
<context>
    <name>Export</name>
    <message>
        <source>Cancel</source>
        <translation>Abbrechen</translation>
    </message>
    <message>
        <source>Export Events</source>
        <translation>Ereignisse exportieren</translation>
    </message>
    <message>
        <source>Events written: %L1</source>
        <translation>Geschriebene Ereignisse: %L1</translation>
    </message>
</context>
<context>
    <name>FieldHints</name>
    <message>
        <source>No</source>
        <translation>Nein</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>Ja</translation>
    </message>
    <message>
        <source>any</source>
        <translation>alle</translation>
    </message>
    <message>
        <source>Match</source>
        <translation>Gilt für</translation>
    </message>
    <message>
        <source>Limits</source>
        <translation>Limits</translation>
    </message>
    <message>
        <source>Forward</source>
        <translation>Weiterleitung</translation>
    </message>
    <message>
        <source>Messages</source>
        <translation>Nachrichten</translation>
    </message>
</context>
<context>
    <name>Finding</name>
    <message>
        <source>The gateway is listening on this port now.</source>
        <translation>Das Gateway lauscht gerade auf diesem Port.</translation>
    </message>
    <message>
        <source>A free port will be chosen.</source>
        <translation>Es wird ein freier Port gewählt.</translation>
    </message>
    <message>
        <source>The port is free.</source>
        <translation>Der Port ist frei.</translation>
    </message>
    <message>
        <source>Another program is using port %1. Stop it, or choose another port.</source>
        <translation>Ein anderes Programm nutzt Port %1. Beenden Sie es, oder wählen Sie einen anderen Port.</translation>
    </message>
    <message>
        <source>This user may not listen on port %1. Choose one above 1023.</source>
        <translation>Dieser Benutzer darf nicht auf Port %1 lauschen. Wählen Sie einen über 1023.</translation>
    </message>
    <message>
        <source>%1 is not an address of this machine.</source>
        <translation>%1 ist keine Adresse dieses Rechners.</translation>
    </message>
    <message>
        <source>The certificate for %1 expired on %2.</source>
        <translation>Das Zertifikat für %1 ist am %2 abgelaufen.</translation>
    </message>
    <message>
        <source>The certificate for %1 is not valid before %2.</source>
        <translation>Das Zertifikat für %1 ist erst ab %2 gültig.</translation>
    </message>
    <message>
        <source>The certificate for %1 fits its key, and is valid until %2.</source>
        <translation>Das Zertifikat für %1 passt zu seinem Schlüssel und ist bis %2 gültig.</translation>
    </message>
    <message>
        <source>An earlier listener has this port.</source>
        <translation>Ein vorheriger Listener nutzt diesen Port bereits.</translation>
    </message>
    <message>
        <source>Nothing is listening at %1. Is the API running?</source>
        <translation>Auf %1 lauscht nichts. Läuft die API?</translation>
    </message>
    <message>
        <source>There is no host named %1.</source>
        <translation>Es gibt keinen Host namens %1.</translation>
    </message>
    <message>
        <source>It closed the connection without an answer. Check the choice of http:// or https://.</source>
        <translation>Die Verbindung wurde ohne Antwort geschlossen. Prüfen Sie die Wahl von http:// oder https://.</translation>
    </message>
    <message>
        <source>The TLS handshake failed. If it speaks plain HTTP, write http://.</source>
        <translation>Der TLS-Handshake ist fehlgeschlagen. Falls die API einfaches HTTP spricht, schreiben Sie http://.</translation>
    </message>
    <message>
        <source>Its certificate is not accepted. %1.</source>
        <translation>Das Zertifikat wird nicht akzeptiert. %1.</translation>
    </message>
    <message>
        <source>Something answers there, but not in HTTP/1.</source>
        <translation>Dort antwortet etwas, aber nicht mit HTTP/1.</translation>
    </message>
    <message>
        <source>It answered %1 with status %2 in %3 ms. Its certificate is trusted.</source>
        <translation>%1 wurde in %3 ms mit Status %2 beantwortet. Das Zertifikat ist vertrauenswürdig.</translation>
    </message>
    <message>
        <source>It answered %1 with status %2 in %3 ms.</source>
        <translation>%1 wurde in %3 ms mit Status %2 beantwortet.</translation>
    </message>
    <message>
        <source>It took the connection, but gave no answer in %1.</source>
        <translation>Die Verbindung wurde angenommen, aber innerhalb von %1 kam keine Antwort.</translation>
    </message>
    <message>
        <source>It could not be reached in %1.</source>
        <translation>Innerhalb von %1 kam keine Verbindung zustande.</translation>
    </message>
    <message>
        <source>There is no upstream. Give the URL of the API to protect.</source>
        <translation>Es gibt keinen Upstream. Geben Sie die URL der zu schützenden API an.</translation>
    </message>
    <message>
        <source>The gateway is set to listen on this same address. Give it another port.</source>
        <translation>Das Gateway soll auf derselben Adresse lauschen. Geben Sie ihm einen anderen Port.</translation>
    </message>
    <message>
        <source>%1 key: %2.</source>
        <translation>%1 Schlüssel: %2.</translation>
    </message>
    <message>
        <source>%1 keys: %2.</source>
        <translation>%1 Schlüssel: %2.</translation>
    </message>
    <message>
        <source>Accepted: %1.</source>
        <translation>Angenommen: %1.</translation>
    </message>
    <message>
        <source>Refused: %1.</source>
        <translation>Abgelehnt: %1.</translation>
    </message>
    <message>
        <source>There is no key, so no token is valid.</source>
        <translation>Es gibt keinen Schlüssel, also ist kein Token gültig.</translation>
    </message>
    <message>
        <source>Give the IP address that the connection comes from, such as 10.0.0.5.</source>
        <translation>Geben Sie die IP-Adresse an, von der die Verbindung kommt, etwa 10.0.0.5.</translation>
    </message>
    <message>
        <source>This is a trusted proxy. The request counts against %1.</source>
        <translation>Diesem Proxy wird vertraut. Die Anfrage zählt für %1.</translation>
    </message>
    <message>
        <source>None is set, so counters are kept in memory.</source>
        <translation>Redis ist nicht eingerichtet, daher liegen die Zähler im Arbeitsspeicher.</translation>
    </message>
    <message>
        <source>It answers, and runs scripts.</source>
        <translation>Redis antwortet und führt Skripte aus.</translation>
    </message>
    <message>
        <source>There is no test for this section.</source>
        <translation>Für diesen Abschnitt gibt es keinen Test.</translation>
    </message>
    <message>
        <source>No URL is set, so nothing is posted.</source>
        <translation>Es ist keine URL eingestellt, daher wird nichts gesendet.</translation>
    </message>
    <message>
        <source>It has taken a signed message of the type test.</source>
        <translation>Der Webhook hat eine signierte Nachricht vom Typ test angenommen.</translation>
    </message>
    <message>
        <source>This is not a trusted proxy, so its header is ignored. The request counts against %1.</source>
        <translation>Das ist kein vertrauenswürdiger Proxy, daher wird sein Header ignoriert. Die Anfrage zählt für %1.</translation>
    </message>
    <message>
        <source>It answered in HTTP/2 in %1 ms.</source>
        <translation>Der Upstream hat in %1 ms mit HTTP/2 geantwortet.</translation>
    </message>
    <message>
        <source>Something answers there, but not in HTTP/2. Check the upstream&apos;s protocol.</source>
        <translation>Dort antwortet etwas, aber nicht mit HTTP/2. Prüfen Sie das Protokoll des Upstreams.</translation>
    </message>
</context>
<context>
    <name>Format</name>
    <message>
        <source>%1%</source>
        <translation>%1 %</translation>
    </message>
    <message>
        <source>%1/s</source>
        <translation>%1/s</translation>
    </message>
    <message>
        <source>%L1 d</source>
        <translation>%L1 d</translation>
    </message>
    <message>
        <source>%L1 h</source>
        <translation>%L1 h</translation>
    </message>
    <message>
        <source>%L1 min</source>
        <translation>%L1 min</translation>
    </message>
    <message>
        <source>%L1 s</source>
        <translation>%L1 s</translation>
    </message>
    <message>
        <source>%L1 ms</source>
        <translation>%L1 ms</translation>
    </message>
    <message>
        <source>%1 ms</source>
        <translation>%1 ms</translation>
    </message>
    <message>
        <source>%1 s</source>
        <translation>%1 s</translation>
    </message>
    <message>
        <source>%1 at a time</source>
        <translation>%1 gleichzeitig</translation>
    </message>
    <message>
        <source>%1 a second</source>
        <translation>%1 pro Sekunde</translation>
    </message>
    <message>
        <source>%1 a minute</source>
        <translation>%1 pro Minute</translation>
    </message>
    <message>
        <source>%1 an hour</source>
        <translation>%1 pro Stunde</translation>
    </message>
    <message>
        <source>%1 a day</source>
        <translation>%1 pro Tag</translation>
    </message>
    <message>
        <source>%1 in %2</source>
        <translation>%1 in %2</translation>
    </message>
    <message>
        <source>d MMM</source>
        <extracomment>A date&apos;s format, for QLocale.</extracomment>
        <translation>d. MMM</translation>
    </message>
    <message>
        <source>%1 a week</source>
        <translation>%1 pro Woche</translation>
    </message>
    <message>
        <source>%1 a month</source>
        <translation>%1 pro Monat</translation>
    </message>
</context>
<context>
    <name>GatewayText</name>
    <message>
        <source>Attaching…</source>
        <translation>Verbindet…</translation>
    </message>
    <message>
        <source>No link</source>
        <translation>Keine Verbindung</translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation>Gestoppt</translation>
    </message>
    <message>
        <source>Starting</source>
        <translation>Startet</translation>
    </message>
    <message>
        <source>Finishing open requests</source>
        <translation>Beendet offene Anfragen</translation>
    </message>
    <message>
        <source>Upstream failing</source>
        <translation>Upstream gestört</translation>
    </message>
    <message>
        <source>Serving</source>
        <translation>In Betrieb</translation>
    </message>
    <message>
        <source>Serving on :%1</source>
        <translation>Läuft auf :%1</translation>
    </message>
    <message>
        <source>Upstream: %1 of %2 failing</source>
        <translation>Upstream: %1/%2 gestört</translation>
    </message>
    <message>
        <source>Upstream: %1 of %2 up</source>
        <translation>Upstream: %1/%2 in Betrieb</translation>
    </message>
    <message>
        <source>Upstream: quiet</source>
        <translation>Upstream: zuletzt ruhig</translation>
    </message>
    <message>
        <source>No recent response</source>
        <translation>Zuletzt keine Antwort</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>Läuft</translation>
    </message>
    <message>
        <source>Failing</source>
        <translation>Gestört</translation>
    </message>
    <message>
        <source>Redis: failing</source>
        <translation>Redis: gestört</translation>
    </message>
    <message>
        <source>Counters: in memory</source>
        <translation>Zähler: im Speicher</translation>
    </message>
    <message>
        <source>Redis: healthy</source>
        <translation>Redis: in Ordnung</translation>
    </message>
    <message>
        <source>%1: not applied</source>
        <translation>%1: nicht aktiv</translation>
    </message>
    <message>
        <source>%1: not saved</source>
        <translation>%1: ungespeichert</translation>
    </message>
    <message>
        <source>%1: saved</source>
        <translation>%1: gespeichert</translation>
    </message>
    <message>
        <source>Nodes: %1 of %2 answer</source>
        <translation>Knoten: %1 von %2 aktiv</translation>
    </message>
    <message>
        <source>%1: changed</source>
        <translation>%1: geändert</translation>
    </message>
    <message>
        <source>Limits</source>
        <translation>Limits</translation>
    </message>
    <message>
        <source>Limits: on the gateway</source>
        <translation>Limits: auf dem Gateway</translation>
    </message>
    <message>
        <source>Limits: saved here</source>
        <translation>Limits: hier gespeichert</translation>
    </message>
    <message>
        <source>Counters: not safe</source>
        <translation>Zähler: ungesichert</translation>
    </message>
    <message>
        <source>Counters: saved</source>
        <translation>Zähler: gespeichert</translation>
    </message>
    <message>
        <source>The access log drops lines: %1</source>
        <translation>Das Zugriffsprotokoll verliert Zeilen: %1</translation>
    </message>
    <message>
        <source>There is no access log.</source>
        <translation>Es gibt kein Zugriffsprotokoll.</translation>
    </message>
    <message>
        <source>Access log: %1</source>
        <translation>Zugriffsprotokoll: %1</translation>
    </message>
    <message>
        <source>standard output</source>
        <translation>Standardausgabe</translation>
    </message>
    <message>
        <source>Read-only token</source>
        <translation>Nur-Lese-Token</translation>
    </message>
    <message>
        <source>Upstream: %1 of %2 out</source>
        <translation>Upstream: %1/%2 aus</translation>
    </message>
    <message>
        <source>The gateway does not write this to its policy file, so a reload or a new version of that file undoes it. To keep it, export the policy and put it on the server.</source>
        <translation>Das Gateway schreibt dies nicht in seine Richtliniendatei. Ein Neuladen oder eine neue Fassung der Datei macht es rückgängig. Damit es bleibt, exportieren Sie die Richtlinien und legen Sie sie auf den Server.</translation>
    </message>
    <message>
        <source>Nodes: %1 of %2 included</source>
        <translation>Knoten: %1 von %2 einbezogen</translation>
    </message>
</context>
<context>
    <name>HistoryTab</name>
    <message>
        <source>Applied versions</source>
        <translation>Angewendete Versionen</translation>
    </message>
    <message>
        <source>What this version changed</source>
        <translation>Was diese Version geändert hat</translation>
    </message>
    <message>
        <source>Roll back to this version…</source>
        <translation>Zu dieser Version zurückkehren…</translation>
    </message>
    <message>
        <source>in force</source>
        <translation>in Kraft</translation>
    </message>
    <message>
        <source>This is the first version that the console has kept.</source>
        <translation>Dies ist die erste Version, die die Konsole aufbewahrt hat.</translation>
    </message>
    <message>
        <source>Roll back</source>
        <translation>Zurückkehren</translation>
    </message>
    <message>
        <source>It replaces the edits that you have not applied; Undo brings those back.</source>
        <translation>Das ersetzt Ihre nicht angewendeten Änderungen; „Rückgängig“ holt sie zurück.</translation>
    </message>
</context>
<context>
    <name>ImpactCard</name>
    <message>
        <source>Who would be refused</source>
        <translation>Wer abgelehnt würde</translation>
    </message>
    <message>
        <source>Client</source>
        <translation>Client</translation>
    </message>
    <message>
        <source>Peak</source>
        <translation>Spitze</translation>
    </message>
    <message>
        <source>The lowest limit that refuses this client nothing.</source>
        <translation>Das niedrigste Limit, bei dem dieser Client nie abgelehnt wird.</translation>
    </message>
    <message>
        <source>Refused now</source>
        <translation>Derzeit abgelehnt</translation>
    </message>
    <message>
        <source>Nobody would be refused.</source>
        <translation>Niemand würde abgelehnt.</translation>
    </message>
    <message>
        <source>What this would do</source>
        <translation>Was das bewirken würde</translation>
    </message>
    <message>
        <source>The draft has a mistake. Once that is mended, this shows whom it would refuse.</source>
        <translation>Der Entwurf hat einen Fehler. Sobald er behoben ist, steht hier, wer abgelehnt würde.</translation>
    </message>
    <message>
        <source>There is no limit here, so nobody is refused. Type a number to see whom that would refuse.</source>
        <translation>Hier gilt kein Limit, also wird niemand abgelehnt. Geben Sie eine Zahl ein, um ihre Wirkung zu sehen.</translation>
    </message>
    <message>
        <source>No route names this policy, so it limits nothing. Add a route to it.</source>
        <translation>Keine Route verwendet diese Richtlinie, sie begrenzt also nichts. Fügen Sie ihr eine Route hinzu.</translation>
    </message>
    <message>
        <source>Nothing in %1 comes under this limit.</source>
        <translation>Nichts fällt unter dieses Limit. Grundlage: %1.</translation>
    </message>
    <message>
        <source>to the tier %1</source>
        <translation>in der Stufe %1</translation>
    </message>
    <message>
        <source>over %1</source>
        <translation>Grundlage: %1</translation>
    </message>
    <message>
        <source>to the tier %1, over %2</source>
        <translation>in der Stufe %1, Grundlage: %2</translation>
    </message>
    <message>
        <source>Suggested: %1</source>
        <translation>Vorschlag: %1</translation>
    </message>
    <message>
        <source>It leaves nearly all clients untouched, with some headroom. The Tuning page sets how much.</source>
        <translation>Der Vorschlag lässt fast alle Clients unberührt und enthält etwas Reserve. Wie viel, legen Sie auf der Seite „Optimierung“ fest.</translation>
    </message>
    <message>
        <source>Clients by the limit that they need. Drag the line.</source>
        <translation>Clients nach benötigtem Limit. Ziehen Sie die Linie.</translation>
    </message>
    <message>
        <source>Over now</source>
        <translation>Derzeit darüber</translation>
    </message>
    <message>
        <source>With %1</source>
        <translation>Mit %1</translation>
    </message>
    <message>
        <source>All that came under this limit cost nothing, so there is nothing to go by.</source>
        <translation>Alles, was unter dieses Limit fiel, kostete nichts. Daraus lässt sich nichts ableiten.</translation>
    </message>
    <message>
        <source>This rests on little traffic, or on few clients.</source>
        <translation>Das beruht auf wenig Verkehr oder wenigen Clients.</translation>
    </message>
    <message>
        <source>A quota cannot be judged by %1. Apply it to watch only, and this shows what each client is on course to use.</source>
        <translation>Für ein Kontingent reicht die Datenbasis nicht aus (%1). Wenden Sie es mit „Nur beobachten“ an, dann steht hier der voraussichtliche Verbrauch jedes Clients.</translation>
    </message>
</context>
<context>
    <name>ImpactNotice</name>
    <message>
        <source>Keep recent traffic</source>
        <translation>Jüngsten Verkehr aufbewahren</translation>
    </message>
    <message>
        <source>Start the gateway, or open an access log on the Tuning page, to see whom this would refuse.</source>
        <translation>Starten Sie das Gateway oder öffnen Sie auf der Seite „Optimierung“ ein Zugriffsprotokoll, um zu sehen, wer abgelehnt würde.</translation>
    </message>
    <message>
        <source>Back to recent traffic</source>
        <translation>Zurück zum jüngsten Verkehr</translation>
    </message>
</context>
<context>
    <name>ImpactText</name>
    <message>
        <source>the last %1 of real traffic</source>
        <translation>echter Verkehr der letzten %1</translation>
    </message>
    <message>
        <source>Reading the traffic…</source>
        <translation>Der Verkehr wird gelesen…</translation>
    </message>
    <message>
        <source>The gateway keeps no recent traffic, so nobody can say whom this would refuse.</source>
        <translation>Das Gateway bewahrt keinen Verkehr auf. Daher lässt sich nicht sagen, wer abgelehnt würde.</translation>
    </message>
    <message>
        <source>There is no traffic to go by yet. Send some through the gateway, and it shows here.</source>
        <translation>Noch gibt es keinen Verkehr. Senden Sie Anfragen durch das Gateway, dann erscheinen sie hier.</translation>
    </message>
    <message>
        <source>The traffic could not be read: %1</source>
        <translation>Der Verkehr ließ sich nicht lesen: %1</translation>
    </message>
    <message>
        <source>This policy prices requests by their bodies, and the traffic was recorded without them.</source>
        <translation>Diese Richtlinie berechnet die Kosten aus dem Inhalt der Anfragen, der aber nicht aufgezeichnet wurde.</translation>
    </message>
    <message>
        <source>This policy counts what is open, and the log does not say how long requests took.</source>
        <translation>Diese Richtlinie zählt laufende Anfragen, aber das Protokoll nennt deren Dauer nicht.</translation>
    </message>
    <message>
        <source>Nothing in %1 has %2, which this policy counts by.</source>
        <translation>Diese Richtlinie zählt nach %2, doch das fehlt im Verkehr (Grundlage: %1).</translation>
    </message>
    <message>
        <source>%1 of %2 active tenants</source>
        <translation>%1 von %2 aktiven Mandanten</translation>
    </message>
    <message>
        <source>%1 of %2 active addresses</source>
        <translation>%1 von %2 aktiven Adressen</translation>
    </message>
    <message>
        <source>%1 of all messages</source>
        <translation>%1 aller Nachrichten</translation>
    </message>
    <message>
        <source>%1 of all requests</source>
        <translation>%1 aller Anfragen</translation>
    </message>
    <message>
        <source>%1 would refuse %2 and %3.</source>
        <translation>%1 träfe %2 und %3.</translation>
    </message>
    <message>
        <source>%1 refuses %2 and %3.</source>
        <translation>%1 trifft %2 und %3.</translation>
    </message>
    <message>
        <source>The present limit, %1, refuses %2 of them and %3.</source>
        <translation>Das aktuelle Limit von %1 trifft %2 davon und %3.</translation>
    </message>
    <message>
        <source>Nobody would notice.</source>
        <translation>Niemand würde es merken.</translation>
    </message>
    <message>
        <source>The recent traffic was recorded without %1, which a policy of the draft reads. All policies bear on each other, so there are no figures. Let that policy watch for a while, and it is recorded from then on.</source>
        <translation>Der jüngste Verkehr wurde ohne %1 aufgezeichnet, doch eine Richtlinie des Entwurfs braucht diese Daten. Da alle Richtlinien zusammenwirken, gibt es keine Zahlen. Lassen Sie die Richtlinie eine Weile beobachten; ab dann werden die Daten mit aufgezeichnet.</translation>
    </message>
    <message>
        <source>%1 of %2 active clients</source>
        <translation>%1 von %2 aktiven Clients</translation>
    </message>
    <message>
        <source>The present limits refuse %1 of them and %2.</source>
        <translation>Die aktuellen Limits treffen %1 davon und %2.</translation>
    </message>
    <message>
        <source>Over it, but refused by another policy first: %1.</source>
        <translation>Darüber, aber zuvor von einer anderen Richtlinie abgelehnt: %1.</translation>
    </message>
    <message>
        <source>Clients that are refused more: %1.</source>
        <translation>Öfter abgelehnte Clients: %1.</translation>
    </message>
    <message>
        <source>Clients that are refused less: %1.</source>
        <translation>Seltener abgelehnte Clients: %1.</translation>
    </message>
    <message>
        <source>The traffic is shorter than the window, so clients may need more.</source>
        <translation>Der Verkehr deckt kein ganzes Zeitfenster ab, daher brauchen Clients vielleicht mehr.</translation>
    </message>
    <message>
        <source>Of %1 requests and messages, %2 are over the present limits, and %3 would be.</source>
        <translation>Von %1 Anfragen und Nachrichten liegen %2 über den aktuellen Limits, künftig wären es %3.</translation>
    </message>
    <message>
        <source>That is shorter than the window of %1, so clients may need more.</source>
        <translation>Das ist kürzer als das Zeitfenster von %1, daher brauchen Clients vielleicht mehr.</translation>
    </message>
    <message>
        <source>What the limits and actions that are in force now would refuse of this traffic.</source>
        <translation>Was die jetzt geltenden Limits und Aktionen von diesem Verkehr ablehnen würden.</translation>
    </message>
    <message>
        <source>%1 logs</source>
        <translation>%1 Protokolle</translation>
    </message>
</context>
<context>
    <name>Inputs</name>
    <message>
        <source>Choose</source>
        <translation>Auswählen</translation>
    </message>
    <message>
        <source>Browse…</source>
        <translation>Durchsuchen…</translation>
    </message>
    <message>
        <source>Not set</source>
        <translation>Nicht gesetzt</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>Ja</translation>
    </message>
    <message>
        <source>No</source>
        <translation>Nein</translation>
    </message>
    <message>
        <source>Text or JSON</source>
        <translation>Text oder JSON</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>Text</translation>
    </message>
    <message>
        <source>JSON</source>
        <translation>JSON</translation>
    </message>
    <message>
        <source>Default: %1</source>
        <translation>Standard: %1</translation>
    </message>
    <message>
        <source>Watch only</source>
        <translation>Nur beobachten</translation>
    </message>
</context>
<context>
    <name>LimitTable</name>
    <message>
        <source>Share of the clients to leave untouched</source>
        <translation>Anteil der Clients, die unberührt bleiben sollen</translation>
    </message>
    <message>
        <source>Headroom</source>
        <translation>Reserve</translation>
    </message>
    <message>
        <source>Limits</source>
        <translation>Limits</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Tier</source>
        <translation>Stufe</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>Limit</translation>
    </message>
    <message>
        <source>Clients over it</source>
        <translation>Clients darüber</translation>
    </message>
    <message>
        <source>Highest need</source>
        <translation>Höchster Bedarf</translation>
    </message>
    <message>
        <source>The lowest limit that would have refused nobody.</source>
        <translation>Das niedrigste Limit, bei dem niemand abgelehnt worden wäre.</translation>
    </message>
    <message>
        <source>Suggested</source>
        <translation>Vorschlag</translation>
    </message>
    <message>
        <source>Rests on</source>
        <translation>Beruht auf</translation>
    </message>
    <message>
        <source>Open the policy</source>
        <translation>Richtlinie öffnen</translation>
    </message>
    <message>
        <source>Use this suggestion</source>
        <translation>Vorschlag übernehmen</translation>
    </message>
    <message>
        <source>Use all suggestions</source>
        <translation>Alle übernehmen</translation>
    </message>
    <message>
        <source>Nothing is limited yet. Choose New policy on the Policies page.</source>
        <translation>Noch ist nichts begrenzt. Wählen Sie auf der Seite „Richtlinien“ den Befehl „Neue Richtlinie“.</translation>
    </message>
    <message>
        <source>Leave untouched</source>
        <translation>Unberührt lassen</translation>
    </message>
    <message>
        <source>%</source>
        <translation> %</translation>
    </message>
    <message>
        <source>no traffic</source>
        <translation>kein Verkehr</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 von %2</translation>
    </message>
    <message>
        <source>%1 messages</source>
        <translation>%1 Nachrichten</translation>
    </message>
    <message>
        <source>%1 requests</source>
        <translation>%1 Anfragen</translation>
    </message>
    <message>
        <source>It leaves out those that would lower a limit on thin evidence.</source>
        <translation>Ausgenommen sind Vorschläge, die ein Limit trotz dünner Datenbasis senken würden.</translation>
    </message>
    <message>
        <source>not in this traffic</source>
        <translation>fehlt in diesem Verkehr</translation>
    </message>
    <message>
        <source>thin evidence</source>
        <translation>dünne Datenbasis</translation>
    </message>
    <message>
        <source>under %1 of traffic</source>
        <translation>weniger als %1 Verkehr</translation>
    </message>
    <message>
        <source>under one period of traffic</source>
        <translation>Verkehr deckt keinen ganzen Zeitraum ab</translation>
    </message>
</context>
<context>
    <name>LogOptionsDialog</name>
    <message>
        <source>How to Read Logs</source>
        <translation>Protokoll-Optionen</translation>
    </message>
    <message>
        <source>Detected for each line</source>
        <translation>Wird für jede Zeile erkannt</translation>
    </message>
    <message>
        <source>Trusted proxies</source>
        <translation>Vertrauenswürdige Proxys</translation>
    </message>
    <message>
        <source>Behind these, and those of the settings, the client is read from X-Forwarded-For. This is --trusted-proxy.</source>
        <translation>Hinter diesen Proxys und denen aus den Einstellungen wird die Client-Adresse aus X-Forwarded-For gelesen. Das entspricht --trusted-proxy.</translation>
    </message>
    <message>
        <source>Log format</source>
        <translation>Protokollformat</translation>
    </message>
    <message>
        <source>Paste the log_format of nginx, or describe any layout with its variables. This is --log-format.</source>
        <translation>Fügen Sie das log_format von nginx ein, oder beschreiben Sie einen beliebigen Aufbau mit dessen Variablen. Das entspricht --log-format.</translation>
    </message>
</context>
<context>
    <name>ManualWindow</name>
    <message>
        <source>Contents</source>
        <translation>Inhalt</translation>
    </message>
    <message>
        <source>Headgate Manual</source>
        <translation>Headgate-Handbuch (englisch)</translation>
    </message>
    <message>
        <source>Pages</source>
        <translation>Seiten</translation>
    </message>
    <message>
        <source>Search the manual</source>
        <translation>Im Handbuch suchen</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Zurück</translation>
    </message>
    <message>
        <source>No page has this text.</source>
        <translation>Keine Seite enthält diesen Text.</translation>
    </message>
    <message>
        <source>Pages with this text: %L1. Enter goes to the next place.</source>
        <translation>Seiten mit diesem Text: %L1. Die Eingabetaste springt zur nächsten Stelle.</translation>
    </message>
</context>
<context>
    <name>MemberTable</name>
    <message>
        <source>Find a member, or type a tenant to add</source>
        <translation>Mitglied suchen oder neuen Mandanten eingeben</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>Hinzufügen</translation>
    </message>
    <message>
        <source>Move to…</source>
        <translation>Verschieben…</translation>
    </message>
    <message>
        <source>Take out</source>
        <translation>Entfernen</translation>
    </message>
    <message>
        <source>Members</source>
        <translation>Mitglieder</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Tier</source>
        <translation>Stufe</translation>
    </message>
    <message>
        <source>Import…</source>
        <translation>Importieren…</translation>
    </message>
    <message>
        <source>No tier has such a member. Add puts this tenant into %1.</source>
        <translation>Keine Stufe hat ein solches Mitglied. „Hinzufügen“ nimmt den Mandanten in %1 auf.</translation>
    </message>
    <message>
        <source>This is the default tier, so it needs no members: it has all who are in no other.</source>
        <translation>Dies ist die Standardstufe. Sie braucht keine Mitglieder, denn sie gilt für alle, die in keiner anderen sind.</translation>
    </message>
    <message>
        <source>This tier has no members. Type a tenant above, or import a list.</source>
        <translation>Diese Stufe hat keine Mitglieder. Geben Sie oben einen Mandanten ein oder importieren Sie eine Liste.</translation>
    </message>
    <message>
        <source>The first %1 of %2. Search to find the others.</source>
        <translation>Die ersten %1 von %2. Die übrigen finden Sie über die Suche.</translation>
    </message>
    <message>
        <source>Import Members</source>
        <translation>Mitglieder importieren</translation>
    </message>
    <message>
        <source>Tables (*.csv *.tsv *.txt);;All files (*)</source>
        <translation>Tabellen (*.csv *.tsv *.txt);;Alle Dateien (*)</translation>
    </message>
    <message>
        <source>Nobody was imported: %1</source>
        <translation>Niemand wurde importiert: %1</translation>
    </message>
    <message>
        <source>Tenants read from the file: %L1.</source>
        <translation>Aus der Datei gelesene Mandanten: %L1.</translation>
    </message>
</context>
<context>
    <name>NginxImportDialog</name>
    <message>
        <source>Policies: %L1. Routes: %L2. They replace the draft, which Undo brings back. Nothing is applied yet.</source>
        <translation>Richtlinien: %L1. Routen: %L2. Sie ersetzen den Entwurf; „Rückgängig“ holt ihn zurück. Noch wird nichts angewendet.</translation>
    </message>
    <message>
        <source>Replace the Draft</source>
        <translation>Entwurf ersetzen</translation>
    </message>
    <message>
        <source>Import nginx Configuration</source>
        <translation>nginx-Konfiguration importieren</translation>
    </message>
    <message>
        <source>Nothing was imported: %1</source>
        <translation>Nichts wurde importiert: %1</translation>
    </message>
    <message>
        <source>Also show notes that bear on no limit</source>
        <translation>Auch Hinweise zeigen, die kein Limit betreffen</translation>
    </message>
    <message>
        <source>What is lost, and what differs</source>
        <translation>Was verloren geht und was abweicht</translation>
    </message>
    <message>
        <source>All, told apart by their names</source>
        <translation>Alle, nach Namen unterschieden</translation>
    </message>
    <message>
        <source>&amp;Server</source>
        <translation>&amp;Server</translation>
    </message>
    <message>
        <source>Choose a server</source>
        <translation>Wählen Sie einen Server</translation>
    </message>
    <message>
        <source>No limit is in use</source>
        <translation>Kein Limit wird verwendet</translation>
    </message>
    <message>
        <source>Limits carried over: %L1 of %L2</source>
        <translation>Übernommene Limits: %L1 von %L2</translation>
    </message>
    <message>
        <source>Nothing can be imported yet: %1.</source>
        <translation>Noch lässt sich nichts importieren: %1.</translation>
    </message>
    <message>
        <source>The policy would limit nothing, so it cannot replace the draft.</source>
        <translation>Die Richtlinie würde nichts begrenzen und kann den Entwurf daher nicht ersetzen.</translation>
    </message>
    <message>
        <source>Lost</source>
        <translation>Verloren</translation>
    </message>
    <message>
        <source>Not as in nginx for some requests</source>
        <translation>Für manche Anfragen anders als in nginx</translation>
    </message>
    <message>
        <source>Good to know</source>
        <translation>Gut zu wissen</translation>
    </message>
    <message>
        <source>Other notes</source>
        <translation>Weitere Hinweise</translation>
    </message>
    <message>
        <source>Nothing is lost, and nothing differs.</source>
        <translation>Nichts geht verloren, und nichts weicht ab.</translation>
    </message>
</context>
<context>
    <name>PolicyEditor</name>
    <message>
        <source>Whether this policy refuses</source>
        <translation>Ob diese Richtlinie ablehnt</translation>
    </message>
    <message>
        <source>Watch</source>
        <translation>Beobachten</translation>
    </message>
    <message>
        <source>Enforce</source>
        <translation>Durchsetzen</translation>
    </message>
    <message>
        <source>More</source>
        <translation>Mehr</translation>
    </message>
    <message>
        <source>It shows what it would refuse, and refuses nothing.</source>
        <translation>Sie zeigt, was sie ablehnen würde, und lehnt nichts ab.</translation>
    </message>
</context>
<context>
    <name>PolicyText</name>
    <message>
        <source>unlimited</source>
        <translation>unbegrenzt</translation>
    </message>
    <message>
        <source>each address</source>
        <translation>jede Adresse</translation>
    </message>
    <message>
        <source>each tenant</source>
        <translation>jeden Mandanten</translation>
    </message>
    <message>
        <source>each API key</source>
        <translation>jeden API-Schlüssel</translation>
    </message>
    <message>
        <source>each user</source>
        <translation>jeden Benutzer</translation>
    </message>
    <message>
        <source>each connection</source>
        <translation>jede Verbindung</translation>
    </message>
    <message>
        <source>everyone together</source>
        <translation>alle zusammen</translation>
    </message>
    <message>
        <source>each %1</source>
        <translation>jeden Wert von %1</translation>
    </message>
    <message>
        <source>values of %1</source>
        <translation>Werte von %1</translation>
    </message>
    <message>
        <source>slots</source>
        <translation>Plätze</translation>
    </message>
    <message>
        <source>messages</source>
        <translation>Nachrichten</translation>
    </message>
    <message>
        <source>sockets</source>
        <translation>Sockets</translation>
    </message>
    <message>
        <source>requests</source>
        <translation>Anfragen</translation>
    </message>
    <message>
        <source>bytes</source>
        <translation>Bytes</translation>
    </message>
    <message>
        <source>points</source>
        <translation>Punkte</translation>
    </message>
    <message>
        <source>drop it silently</source>
        <translation>stillschweigend verwerfen</translation>
    </message>
    <message>
        <source>reply with %1</source>
        <translation>mit %1 antworten</translation>
    </message>
    <message>
        <source>reply with a message</source>
        <translation>mit einer Nachricht antworten</translation>
    </message>
    <message>
        <source>close with %1</source>
        <translation>mit %1 schließen</translation>
    </message>
    <message>
        <source>close the socket</source>
        <translation>den Socket schließen</translation>
    </message>
    <message>
        <source>refuse with %1</source>
        <translation>mit %1 ablehnen</translation>
    </message>
    <message>
        <source>%1 to %2</source>
        <translation>%1 bis %2</translation>
    </message>
    <message>
        <source>%1 or more</source>
        <translation>mindestens %1</translation>
    </message>
    <message>
        <source>%1 for %2</source>
        <translation>%1 für %2</translation>
    </message>
    <message>
        <source>%1, then %2</source>
        <translation>%1, dann %2</translation>
    </message>
    <message>
        <source>Fixed window</source>
        <translation>Festes Fenster</translation>
    </message>
    <message>
        <source>Sliding window</source>
        <translation>Gleitendes Fenster</translation>
    </message>
    <message>
        <source>Token bucket</source>
        <translation>Token-Bucket</translation>
    </message>
    <message>
        <source>Decaying load</source>
        <translation>Abklingende Last</translation>
    </message>
    <message>
        <source>Concurrency</source>
        <translation>Gleichzeitigkeit</translation>
    </message>
    <message>
        <source>bursts of %1</source>
        <translation>bis zu %1 auf einmal</translation>
    </message>
    <message>
        <source>each costs %1</source>
        <translation>Kosten je %1</translation>
    </message>
    <message>
        <source>overrides: %1</source>
        <translation>Sonderlimits: %1</translation>
    </message>
    <message>
        <source>a token may state the limit</source>
        <translation>ein Token darf das Limit nennen</translation>
    </message>
    <message>
        <source>warns from %1</source>
        <translation>warnt ab %1</translation>
    </message>
    <message>
        <source>counted on each node</source>
        <translation>je Knoten gezählt</translation>
    </message>
    <message>
        <source>shared in a region</source>
        <translation>je Region gezählt</translation>
    </message>
    <message>
        <source>shared by all nodes</source>
        <translation>über alle Knoten gezählt</translation>
    </message>
    <message>
        <source>counts alone if Redis fails</source>
        <translation>zählt allein, wenn Redis ausfällt</translation>
    </message>
    <message>
        <source>refuses if Redis fails</source>
        <translation>lehnt ab, wenn Redis ausfällt</translation>
    </message>
    <message>
        <source>lets all through if Redis fails</source>
        <translation>lässt alles durch, wenn Redis ausfällt</translation>
    </message>
    <message>
        <source>documents</source>
        <translation>Dokumente</translation>
    </message>
    <message>
        <source>addresses</source>
        <translation>Adressen</translation>
    </message>
    <message>
        <source>Quota</source>
        <translation>Kontingent</translation>
    </message>
    <message>
        <source>from day %1</source>
        <translation>ab dem %1.</translation>
    </message>
    <message>
        <source>own billing days: %1</source>
        <translation>eigene Abrechnungstage: %1</translation>
    </message>
    <message>
        <source>each username</source>
        <translation>jeden Benutzernamen</translation>
    </message>
    <message>
        <source>model tokens</source>
        <translation>Modell-Token</translation>
    </message>
    <message>
        <source>points that responses state</source>
        <translation>Punkte laut Antwort</translation>
    </message>
    <message>
        <source>failed logins</source>
        <translation>fehlgeschlagene Anmeldungen</translation>
    </message>
    <message>
        <source>%1 without a server error</source>
        <translation>%1 ohne Serverfehler</translation>
    </message>
    <message>
        <source>%1 answered with %2</source>
        <translation>%1 mit der Antwort %2</translation>
    </message>
    <message>
        <source>ban nobody</source>
        <translation>niemanden bannen</translation>
    </message>
    <message>
        <source>ban from all routes for %1</source>
        <translation>auf allen Routen bannen für %1</translation>
    </message>
    <message>
        <source>ban for %1</source>
        <translation>bannen für %1</translation>
    </message>
    <message>
        <source>%1, growing to %2,</source>
        <translation>%1, steigend bis %2,</translation>
    </message>
    <message>
        <source>%1 after %2 refusals in %3</source>
        <translation>%1 nach %2 Ablehnungen in %3</translation>
    </message>
    <message>
        <source>%1 at once</source>
        <translation>%1, und zwar sofort</translation>
    </message>
    <message>
        <source>%1, then a ban</source>
        <translation>%1, dann ein Bann</translation>
    </message>
    <message>
        <source>reserves %1 until the response</source>
        <translation>reserviert %1 bis zur Antwort</translation>
    </message>
    <message>
        <source>counts only %1</source>
        <translation>zählt nur %1</translation>
    </message>
    <message>
        <source>let nobody wait,</source>
        <translation>niemanden warten lassen,</translation>
    </message>
    <message>
        <source>queue for up to %1, then</source>
        <translation>bis zu %1 warten lassen, dann</translation>
    </message>
    <message>
        <source>queue for up to %1, with a turn for %2, then</source>
        <translation>bis zu %1 warten lassen, reihum für %2, dann</translation>
    </message>
    <message>
        <source>%1, then a queue</source>
        <translation>%1, dann eine Warteschlange</translation>
    </message>
    <message>
        <source>up to %1 wait</source>
        <translation>bis zu %1 Wartende</translation>
    </message>
    <message>
        <source>holds the slot of a client that leaves</source>
        <translation>hält den Platz, wenn der Client abbricht</translation>
    </message>
    <message>
        <source>calls</source>
        <translation>Aufrufe</translation>
    </message>
    <message>
        <source>answer with a JSON-RPC error</source>
        <translation>mit einem JSON-RPC-Fehler antworten</translation>
    </message>
    <message>
        <source>disconnect it</source>
        <translation>die Verbindung trennen</translation>
    </message>
    <message>
        <source>answer with an ack or an event</source>
        <translation>mit einem Ack oder einem Ereignis antworten</translation>
    </message>
</context>
<context>
    <name>Preset</name>
    <message>
        <source>A start for any API: a limit for each address, and a tiered one for each tenant.</source>
        <translation>Ein Ausgangspunkt für jede API: ein Limit je Adresse und ein gestuftes je Mandant.</translation>
    </message>
    <message>
        <source>A trading API with tiers by volume: the limits of the Diffusal options exchange.</source>
        <translation>Eine Handels-API mit Stufen nach Umsatz: die Limits der Optionsbörse Diffusal.</translation>
    </message>
    <message>
        <source>A sign-in service with strict token routes: the limits of the Grantex authorisation API.</source>
        <translation>Ein Anmeldedienst mit strengen Token-Routen: die Limits der Autorisierungs-API Grantex.</translation>
    </message>
    <message>
        <source>A JSON-RPC server with a price for each command: the load limits of rippled, the XRP Ledger server. Add admin addresses to exempt.</source>
        <translation>Ein JSON-RPC-Server mit einem Preis je Befehl: die Lastgrenzen von rippled, dem Server des XRP Ledger. Tragen Sie Admin-Adressen unter exempt ein.</translation>
    </message>
    <message>
        <source>Live collaboration over WebSockets: the limits of WireSocket, a hosted Yjs collaboration service.</source>
        <translation>Gemeinsames Bearbeiten über WebSockets: die Limits von WireSocket, einem gehosteten Yjs-Dienst.</translation>
    </message>
    <message>
        <source>Plans for a paid API: API keys, a monthly quota with alerts, and a rate for each tier.</source>
        <translation>Tarife für eine kostenpflichtige API: API-Schlüssel, ein Monatskontingent mit Meldungen und eine Rate für jede Stufe.</translation>
    </message>
    <message>
        <source>A budget of model tokens for each API key, read from the answers of OpenAI, Anthropic, Gemini and Ollama.</source>
        <translation>Ein Budget an Modell-Token für jeden API-Schlüssel, abgelesen aus den Antworten von OpenAI, Anthropic, Gemini und Ollama.</translation>
    </message>
    <message>
        <source>Stops password guessing: only failed logins count, for each account and each address, and an address that keeps failing is banned.</source>
        <translation>Stoppt das Raten von Passwörtern: Nur fehlgeschlagene Anmeldungen zählen, je Konto und je Adresse, und eine Adresse mit immer neuen Fehlversuchen wird gebannt.</translation>
    </message>
    <message>
        <source>For an Ethereum node: calls cost compute units by their method, over HTTP and WebSocket alike, and subscriptions are capped.</source>
        <translation>Für einen Ethereum-Knoten: Aufrufe kosten je nach Methode Recheneinheiten, über HTTP wie über WebSocket, und Abonnements sind begrenzt.</translation>
    </message>
    <message>
        <source>For an MCP server: each tool has a limit of its own, a refusal is an error that the agent can read, and the start of a session counts apart.</source>
        <translation>Für einen MCP-Server: Jedes Tool hat sein eigenes Limit, eine Ablehnung ist ein Fehler, den der Agent lesen kann, und der Beginn einer Sitzung zählt getrennt.</translation>
    </message>
</context>
<context>
    <name>QuotaChart</name>
    <message>
        <source>In all: %1</source>
        <translation>Insgesamt: %1</translation>
    </message>
</context>
<context>
    <name>QuotaImpactCard</name>
    <message>
        <source>Who would be refused</source>
        <translation>Wer abgelehnt würde</translation>
    </message>
    <message>
        <source>Client</source>
        <translation>Client</translation>
    </message>
    <message>
        <source>Used</source>
        <translation>Verbraucht</translation>
    </message>
    <message>
        <source>By the end</source>
        <translation>Bis zum Ende</translation>
    </message>
    <message>
        <source>Nobody would be refused.</source>
        <translation>Niemand würde abgelehnt.</translation>
    </message>
    <message>
        <source>What this would do</source>
        <translation>Was das bewirken würde</translation>
    </message>
    <message>
        <source>Usage cannot be read: %1.</source>
        <translation>Der Verbrauch lässt sich nicht lesen: %1.</translation>
    </message>
    <message>
        <source>by the %1 keys that have used the most in this period</source>
        <translation>nach den %1 Schlüsseln mit dem höchsten Verbrauch in diesem Zeitraum</translation>
    </message>
    <message>
        <source>by what was used in this period</source>
        <translation>nach dem Verbrauch in diesem Zeitraum</translation>
    </message>
    <message>
        <source>to the tier %1, %2</source>
        <translation>für die Stufe %1, %2</translation>
    </message>
    <message>
        <source>Nothing has come under this limit in this period.</source>
        <translation>In diesem Zeitraum fiel nichts unter dieses Limit.</translation>
    </message>
    <message>
        <source>There is no limit here, so nobody is refused. Type a number to see whom that would refuse.</source>
        <translation>Hier gilt kein Limit, also wird niemand abgelehnt. Geben Sie eine Zahl ein, um ihre Wirkung zu sehen.</translation>
    </message>
    <message>
        <source>Under %1, %2 clients have nothing left, and %3 more will run out at their pace.</source>
        <translation>Bei %1 haben %2 Clients ihr Kontingent aufgebraucht, und %3 weitere werden es beim jetzigen Tempo aufbrauchen.</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 von %2</translation>
    </message>
    <message>
        <source>Clients by what they will need. Drag the line.</source>
        <translation>Clients nach ihrem voraussichtlichen Bedarf. Ziehen Sie die Linie.</translation>
    </message>
</context>
<context>
    <name>Recipes</name>
    <message>
        <source>Give each client a fair share</source>
        <translation>Jedem Client seinen Anteil geben</translation>
    </message>
    <message>
        <source>No customer can use up the API for the others.</source>
        <translation>Kein Kunde kann die API auf Kosten der anderen ausschöpfen.</translation>
    </message>
    <message>
        <source>Protect one route</source>
        <translation>Eine Route schützen</translation>
    </message>
    <message>
        <source>For what is expensive, such as a search or an export. The route keeps its other limits.</source>
        <translation>Für aufwendige Aufrufe wie eine Suche oder einen Export. Die Route behält ihre übrigen Limits.</translation>
    </message>
    <message>
        <source>Stop floods</source>
        <translation>Anfragefluten stoppen</translation>
    </message>
    <message>
        <source>A burst passes, and an address that keeps it up is slowed down.</source>
        <translation>Eine kurze Spitze geht durch. Eine Adresse, die nicht nachlässt, wird gebremst.</translation>
    </message>
    <message>
        <source>Slow down password guessing</source>
        <translation>Passwortraten bremsen</translation>
    </message>
    <message>
        <source>An address gets a few tries at signing in.</source>
        <translation>Eine Adresse bekommt nur wenige Anmeldeversuche.</translation>
    </message>
    <message>
        <source>Cap requests in flight</source>
        <translation>Laufende Anfragen begrenzen</translation>
    </message>
    <message>
        <source>Slow requests of one client cannot occupy all of your workers.</source>
        <translation>Langsame Anfragen eines Clients können nicht alle Ihre Worker belegen.</translation>
    </message>
    <message>
        <source>Cap uploads</source>
        <translation>Uploads begrenzen</translation>
    </message>
    <message>
        <source>It counts the bytes of request bodies.</source>
        <translation>Gezählt werden die Bytes im Inhalt der Anfragen.</translation>
    </message>
    <message>
        <source>Limit WebSocket messages</source>
        <translation>WebSocket-Nachrichten begrenzen</translation>
    </message>
    <message>
        <source>A socket that sends too much is closed with a code, or is told to slow down.</source>
        <translation>Ein Socket, der zu viel sendet, wird mit einem Code geschlossen oder zum Drosseln aufgefordert.</translation>
    </message>
    <message>
        <source>Cap open WebSockets</source>
        <translation>Offene WebSockets begrenzen</translation>
    </message>
    <message>
        <source>One socket too many is closed with a code that a browser can read.</source>
        <translation>Ein überzähliger Socket wird mit einem Code geschlossen, den ein Browser lesen kann.</translation>
    </message>
    <message>
        <source>Sell a monthly quota</source>
        <translation>Ein Monatskontingent verkaufen</translation>
    </message>
    <message>
        <source>So many calls in each month, with usage reports for your invoices, and alerts.</source>
        <translation>Eine feste Zahl von Aufrufen pro Monat, mit Meldungen und mit Verbrauchsberichten für Ihre Rechnungen.</translation>
    </message>
    <message>
        <source>Count failed logins</source>
        <translation>Fehlgeschlagene Anmeldungen zählen</translation>
    </message>
    <message>
        <source>Only wrong passwords count, for each username, from however many addresses they come.</source>
        <translation>Nur falsche Passwörter zählen, je Benutzername und unabhängig davon, von wie vielen Adressen sie kommen.</translation>
    </message>
    <message>
        <source>Ban password guessers</source>
        <translation>Hartnäckige Adressen bannen</translation>
    </message>
    <message>
        <source>An address that goes on after its failed logins are used up is kept out, for longer each time.</source>
        <translation>Eine Adresse, die nach ihren erlaubten Fehlversuchen weitermacht, wird ausgesperrt, jedes Mal länger.</translation>
    </message>
    <message>
        <source>Give a budget of model tokens</source>
        <translation>Ein Budget an Modell-Token vergeben</translation>
    </message>
    <message>
        <source>A call reserves its max_tokens, and pays what its response states. Parallel calls cannot overspend.</source>
        <translation>Ein Aufruf reserviert seine max_tokens und zahlt, was die Antwort nennt. Parallele Aufrufe können das Budget nicht überziehen.</translation>
    </message>
    <message>
        <source>Protect a slow backend</source>
        <translation>Ein langsames Backend schützen</translation>
    </message>
    <message>
        <source>It gets only as much at once as it can work on. The rest waits, and clients take turns. An open WebSocket takes a slot too.</source>
        <translation>Es erhält nur so viele Anfragen zugleich, wie es bearbeiten kann. Der Rest wartet, und die Clients werden reihum bedient. Auch ein offener WebSocket belegt einen Platz.</translation>
    </message>
    <message>
        <source>Limit Socket.IO events</source>
        <translation>Socket.IO-Ereignisse begrenzen</translation>
    </message>
    <message>
        <source>It counts on long-polling and on the socket alike. Heartbeats are free, and an event with its attachments is one.</source>
        <translation>Zählt beim Long-Polling wie auf dem Socket. Heartbeats kosten nichts, und ein Ereignis zählt samt Anhängen nur einmal.</translation>
    </message>
    <message>
        <source>answer with an ack or an event</source>
        <translation>mit einem Ack oder einem Ereignis antworten</translation>
    </message>
    <message>
        <source>Limit JSON-RPC calls</source>
        <translation>JSON-RPC-Aufrufe begrenzen</translation>
    </message>
    <message>
        <source>For an Ethereum node, say. Each call of a batch counts, over HTTP and WebSocket alike.</source>
        <translation>Etwa für einen Ethereum-Knoten. Jeder Aufruf eines Batches zählt, über HTTP wie über WebSocket.</translation>
    </message>
    <message>
        <source>answer with a JSON-RPC error</source>
        <translation>mit einem JSON-RPC-Fehler antworten</translation>
    </message>
    <message>
        <source>Limit each MCP tool</source>
        <translation>Jedes MCP-Tool begrenzen</translation>
    </message>
    <message>
        <source>Each tool has a count of its own, and the agent gets an error that it can read.</source>
        <translation>Jedes Tool wird für sich gezählt, und der Agent erhält einen Fehler, den er lesen kann.</translation>
    </message>
    <message>
        <source>Limit gRPC calls</source>
        <translation>gRPC-Aufrufe begrenzen</translation>
    </message>
    <message>
        <source>Its path is /package.Service/Method, and a stream is one call. In Settings, give the upstream the protocol h2.</source>
        <translation>Der Pfad lautet /package.Service/Method, und ein Stream ist ein Aufruf. Geben Sie dem Upstream in den Einstellungen das Protokoll h2.</translation>
    </message>
    <message>
        <source>refuse with RESOURCE_EXHAUSTED</source>
        <translation>mit RESOURCE_EXHAUSTED ablehnen</translation>
    </message>
</context>
<context>
    <name>RequestTab</name>
    <message>
        <source>Method:</source>
        <translation>Methode:</translation>
    </message>
    <message>
        <source>Path:</source>
        <translation>Pfad:</translation>
    </message>
    <message>
        <source>Address:</source>
        <translation>Adresse:</translation>
    </message>
    <message>
        <source>Token:</source>
        <translation>Token:</translation>
    </message>
    <message>
        <source>Name: value, one on each line</source>
        <translation>Name: Wert, einer pro Zeile</translation>
    </message>
    <message>
        <source>Headers:</source>
        <translation>Header:</translation>
    </message>
    <message>
        <source>Body:</source>
        <translation>Inhalt:</translation>
    </message>
    <message>
        <source>As a WebSocket handshake</source>
        <translation>Als WebSocket-Handshake</translation>
    </message>
    <message>
        <source>Under the draft</source>
        <translation>Mit dem Entwurf</translation>
    </message>
    <message>
        <source>Explain</source>
        <translation>Erklären</translation>
    </message>
    <message>
        <source>Requests in the burst</source>
        <translation>Anfragen in der Serie</translation>
    </message>
    <message>
        <source>Send Burst</source>
        <translation>Serie senden</translation>
    </message>
    <message>
        <source>Requests:</source>
        <translation>Anfragen:</translation>
    </message>
    <message>
        <source>Explain shows the route, the tier and the verdict. Nothing is charged.</source>
        <translation>„Erklären“ zeigt die Route, die Stufe und die Entscheidung. Nichts wird angerechnet.</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>Schlüssel</translation>
    </message>
    <message>
        <source>Used</source>
        <translation>Verbraucht</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 von %2</translation>
    </message>
    <message>
        <source>unlimited</source>
        <translation>unbegrenzt</translation>
    </message>
    <message>
        <source>Window</source>
        <translation>Fenster</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>Kosten</translation>
    </message>
    <message>
        <source>Verdict</source>
        <translation>Entscheidung</translation>
    </message>
    <message>
        <source>allows</source>
        <translation>erlaubt</translation>
    </message>
    <message>
        <source>would refuse</source>
        <translation>würde ablehnen</translation>
    </message>
    <message>
        <source>refuses</source>
        <translation>lehnt ab</translation>
    </message>
    <message>
        <source>No burst has been sent.</source>
        <translation>Es wurde keine Serie gesendet.</translation>
    </message>
    <message>
        <source>Request</source>
        <translation>Anfrage</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>Status</translation>
    </message>
    <message>
        <source>none</source>
        <translation>ohne</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>Zeit</translation>
    </message>
    <message>
        <source>%L1 ms</source>
        <translation>%L1 ms</translation>
    </message>
    <message>
        <source>Detail</source>
        <translation>Detail</translation>
    </message>
    <message>
        <source>Limits on this request</source>
        <translation>Limits für diese Anfrage</translation>
    </message>
    <message>
        <source>Responses to the burst</source>
        <translation>Antworten auf die Serie</translation>
    </message>
    <message>
        <source>The method must be one word, such as GET.</source>
        <translation>Die Methode muss ein Wort sein, etwa GET.</translation>
    </message>
    <message>
        <source>The path must start with a slash.</source>
        <translation>Der Pfad muss mit einem Schrägstrich beginnen.</translation>
    </message>
    <message>
        <source>Line %1 of the headers must look like Name: value.</source>
        <translation>Zeile %1 der Header muss die Form Name: Wert haben.</translation>
    </message>
    <message>
        <source>The draft has a mistake.</source>
        <translation>Der Entwurf hat einen Fehler.</translation>
    </message>
    <message>
        <source>Not explained: %1</source>
        <translation>Keine Erklärung möglich: %1</translation>
    </message>
    <message>
        <source>Refused: %1</source>
        <translation>Abgelehnt: %1</translation>
    </message>
    <message>
        <source>Allowed, because the address is exempt.</source>
        <translation>Erlaubt, weil die Adresse ausgenommen ist.</translation>
    </message>
    <message>
        <source>Allowed.</source>
        <translation>Erlaubt.</translation>
    </message>
    <message>
        <source>Route: %1. Upstream: %2.</source>
        <translation>Route: %1. Upstream: %2.</translation>
    </message>
    <message>
        <source>Tenant: %1. Tier: %2. Token: %3.</source>
        <translation>Mandant: %1. Stufe: %2. Token: %3.</translation>
    </message>
    <message>
        <source>The client gets %1: %2</source>
        <translation>Der Client erhält %1: %2</translation>
    </message>
    <message>
        <source>A burst cannot be of WebSocket handshakes.</source>
        <translation>Eine Serie kann nicht aus WebSocket-Handshakes bestehen.</translation>
    </message>
    <message>
        <source>The gateway is not serving.</source>
        <translation>Das Gateway läuft nicht.</translation>
    </message>
    <message>
        <source>The attached gateway listens on no address that is sure to lead to it from here.</source>
        <translation>Das verbundene Gateway lauscht auf keiner Adresse, unter der es von hier aus eindeutig erreichbar ist.</translation>
    </message>
    <message>
        <source>Stop Burst</source>
        <translation>Serie anhalten</translation>
    </message>
    <message>
        <source>%L1 with no response</source>
        <translation>%L1 ohne Antwort</translation>
    </message>
    <message>
        <source>%L1 × %2</source>
        <translation>%L1 × %2</translation>
    </message>
    <message>
        <source>Sending to %1: %2</source>
        <translation>Senden an %1: %2</translation>
    </message>
    <message>
        <source>Sent to %1: %2</source>
        <translation>Gesendet an %1: %2</translation>
    </message>
    <message>
        <source>A burst is real HTTP from this machine&apos;s address. It is charged under the limits in force, and what passes reaches your API.</source>
        <translation>Eine Serie besteht aus echten HTTP-Anfragen von der Adresse dieses Rechners. Sie wird auf die geltenden Limits angerechnet, und erlaubte Anfragen erreichen Ihre API.</translation>
    </message>
    <message>
        <source>It would wait in the queue of %1, and be refused if no slot comes free.</source>
        <translation>Die Anfrage würde in der Warteschlange von %1 warten und abgelehnt werden, falls kein Platz frei wird.</translation>
    </message>
</context>
<context>
    <name>ResponseEditor</name>
    <message>
        <source>Every policy file has this response, unless it states its own.</source>
        <translation>Jede Richtliniendatei hat diese Antwort, sofern sie keine eigene festlegt.</translation>
    </message>
    <message>
        <source>Change it</source>
        <translation>Ändern</translation>
    </message>
    <message>
        <source>What the client gets</source>
        <translation>Was der Client erhält</translation>
    </message>
    <message>
        <source>with made-up figures</source>
        <translation>mit Beispielwerten</translation>
    </message>
    <message>
        <source>The draft has a mistake. Once that is mended, this shows the response.</source>
        <translation>Der Entwurf hat einen Fehler. Sobald er behoben ist, steht hier die Antwort.</translation>
    </message>
    <message>
        <source>Nothing. A message is dropped, and so is the connection of a request.</source>
        <translation>Nichts. Eine Nachricht wird verworfen; bei einer Anfrage wird die Verbindung getrennt.</translation>
    </message>
    <message>
        <source>A WebSocket is closed with %1: %2</source>
        <translation>Ein WebSocket wird mit %1 geschlossen: %2</translation>
    </message>
    <message>
        <source>A WebSocket stays open, and gets: %1</source>
        <translation>Ein WebSocket bleibt offen und erhält: %1</translation>
    </message>
    <message>
        <source>A request gets:</source>
        <translation>Eine Anfrage erhält:</translation>
    </message>
</context>
<context>
    <name>ReviewDialog</name>
    <message>
        <source>They are not saved in %1 yet, because it has changed on disk.</source>
        <translation>Sie werden noch nicht in %1 gespeichert, weil sich die Datei geändert hat.</translation>
    </message>
    <message>
        <source>They are saved in %1.</source>
        <translation>Sie werden in %1 gespeichert.</translation>
    </message>
    <message>
        <source>They are not saved in %1 yet, because it cannot be edited in place.</source>
        <translation>Sie werden noch nicht in %1 gespeichert, weil sich die Datei nicht gezielt ändern lässt.</translation>
    </message>
    <message>
        <source>Further changes: %1.</source>
        <translation>Weitere Änderungen: %1.</translation>
    </message>
    <message>
        <source>Review the Changes</source>
        <translation>Änderungen prüfen</translation>
    </message>
    <message>
        <source>What changes</source>
        <translation>Was sich ändert</translation>
    </message>
    <message>
        <source>Who would notice</source>
        <translation>Wer es merken würde</translation>
    </message>
    <message>
        <source>These changes take effect when the gateway starts.</source>
        <translation>Diese Änderungen gelten ab dem Start des Gateways.</translation>
    </message>
    <message>
        <source>the gateway at %1</source>
        <translation>dem Gateway unter %1</translation>
    </message>
    <message>
        <source>the gateway on this computer</source>
        <translation>dem Gateway dieses Rechners</translation>
    </message>
    <message>
        <source>These changes take effect at once on %1. No connection is dropped.</source>
        <translation>Diese Änderungen gelten sofort auf %1. Keine Verbindung wird getrennt.</translation>
    </message>
    <message>
        <source>These changes take effect at once on %1, and on all nodes that share its Redis. No connection is dropped.</source>
        <translation>Diese Änderungen gelten sofort auf %1 und auf allen Knoten mit demselben Redis. Keine Verbindung wird getrennt.</translation>
    </message>
    <message>
        <source>Someone else changed the policy file during your review, so nothing was applied. Your draft is kept: review it again.</source>
        <translation>Während Ihrer Prüfung hat jemand die Richtliniendatei geändert, daher wurde nichts angewendet. Ihr Entwurf bleibt erhalten. Prüfen Sie ihn erneut.</translation>
    </message>
    <message>
        <source>Apply and enforce</source>
        <translation>Anwenden und durchsetzen</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>Anwenden</translation>
    </message>
    <message>
        <source>The policy file stays as it is.</source>
        <translation>Die Richtliniendatei bleibt, wie sie ist.</translation>
    </message>
    <message>
        <source>Warning: %1</source>
        <translation>Warnung: %1</translation>
    </message>
    <message>
        <source>The gateway only watches, so Apply refuses nobody. Apply and enforce turns on all limits, also those that you did not change.</source>
        <translation>Das Gateway beobachtet nur, daher lehnt „Anwenden“ niemanden ab. „Anwenden und durchsetzen“ schaltet alle Limits ein, auch die unveränderten.</translation>
    </message>
</context>
<context>
    <name>RouteEditor</name>
    <message>
        <source>No request reaches this route. All that it matches goes to: %1. Move it up, or narrow what is above it.</source>
        <translation>Keine Anfrage erreicht diese Route. Alles, was auf sie passt, geht an: %1. Schieben Sie sie nach oben oder schränken Sie die Routen davor ein.</translation>
    </message>
</context>
<context>
    <name>RouteLinks</name>
    <message>
        <source>%1 more</source>
        <translation>%1 weitere</translation>
    </message>
    <message>
        <source>no route yet: add one</source>
        <translation>noch keiner Route: hinzufügen</translation>
    </message>
    <message>
        <source>Add a route</source>
        <translation>Route hinzufügen</translation>
    </message>
    <message>
        <source>Open the route</source>
        <translation>Route öffnen</translation>
    </message>
    <message>
        <source>Take this policy off it</source>
        <translation>Richtlinie von dieser Route entfernen</translation>
    </message>
    <message>
        <source>Another path…</source>
        <translation>Anderer Pfad…</translation>
    </message>
    <message>
        <source>Add a Route</source>
        <translation>Route hinzufügen</translation>
    </message>
    <message>
        <source>A path, with or without a method, such as POST /login or /v1/*</source>
        <translation>Ein Pfad mit oder ohne Methode, etwa POST /login oder /v1/*</translation>
    </message>
    <message>
        <source>No route was added: %1</source>
        <translation>Es wurde keine Route hinzugefügt: %1</translation>
    </message>
</context>
<context>
    <name>RuleDialog</name>
    <message>
        <source>Whether this policy refuses</source>
        <translation>Ob diese Richtlinie ablehnt</translation>
    </message>
    <message>
        <source>Watch</source>
        <translation>Beobachten</translation>
    </message>
    <message>
        <source>Enforce</source>
        <translation>Durchsetzen</translation>
    </message>
    <message>
        <source>Add to the draft</source>
        <translation>In den Entwurf</translation>
    </message>
    <message>
        <source>Review and apply…</source>
        <translation>Prüfen und anwenden…</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>Anwenden</translation>
    </message>
    <message>
        <source>New Policy</source>
        <translation>Neue Richtlinie</translation>
    </message>
    <message>
        <source>What the policy is for</source>
        <translation>Zweck der Richtlinie</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Route</source>
        <translation>Route</translation>
    </message>
    <message>
        <source>A path, with or without a method, such as POST /login or /v1/*</source>
        <translation>Ein Pfad mit oder ohne Methode, etwa POST /login oder /v1/*</translation>
    </message>
    <message>
        <source>What is it for?</source>
        <translation>Wozu soll sie dienen?</translation>
    </message>
    <message>
        <source>The name “%1” is taken.</source>
        <translation>Der Name „%1“ ist vergeben.</translation>
    </message>
    <message>
        <source>A client may send %1 at once.</source>
        <translation>Ein Client darf %1 auf einmal senden.</translation>
    </message>
    <message>
        <source>Beyond the limit, it will also %1.</source>
        <translation>Bei Überschreitung außerdem: %1.</translation>
    </message>
    <message>
        <source>all, or some with commas between them</source>
        <translation>alle oder einzelne, durch Kommas getrennt</translation>
    </message>
    <message>
        <source>Count these events:</source>
        <translation>Diese Ereignisse zählen:</translation>
    </message>
    <message>
        <source>Count these methods:</source>
        <translation>Diese Methoden zählen:</translation>
    </message>
</context>
<context>
    <name>SectionRows</name>
    <message>
        <source>answers %1</source>
        <translation>antwortet mit %1</translation>
    </message>
    <message>
        <source>no limit</source>
        <translation>kein Limit</translation>
    </message>
    <message>
        <source>signed in</source>
        <translation>angemeldet</translation>
    </message>
    <message>
        <source>not signed in</source>
        <translation>nicht angemeldet</translation>
    </message>
    <message>
        <source>claim from %1</source>
        <translation>Claim ab %1</translation>
    </message>
    <message>
        <source>by claim</source>
        <translation>nach Claim</translation>
    </message>
    <message>
        <source>no token</source>
        <translation>ohne Token</translation>
    </message>
    <message>
        <source>everyone else</source>
        <translation>alle anderen</translation>
    </message>
    <message>
        <source>mistake</source>
        <translation>Fehler</translation>
    </message>
    <message>
        <source>built in</source>
        <translation>eingebaut</translation>
    </message>
    <message>
        <source>unreachable</source>
        <translation>unerreichbar</translation>
    </message>
    <message>
        <source>unused</source>
        <translation>ungenutzt</translation>
    </message>
    <message>
        <source>edited</source>
        <translation>geändert</translation>
    </message>
    <message>
        <source>new</source>
        <translation>neu</translation>
    </message>
    <message>
        <source>watching</source>
        <translation>beobachtet</translation>
    </message>
    <message>
        <source>messages: %1</source>
        <translation>Nachrichten: %1</translation>
    </message>
    <message>
        <source>members: %1</source>
        <translation>Mitglieder: %1</translation>
    </message>
    <message>
        <source>nobody yet</source>
        <translation>noch niemand</translation>
    </message>
</context>
<context>
    <name>SectionTab</name>
    <message>
        <source>Nothing is limited yet. Choose New policy.</source>
        <translation>Noch ist nichts begrenzt. Wählen Sie „Neue Richtlinie“.</translation>
    </message>
    <message>
        <source>%1 There are none yet: choose Add.</source>
        <translation>%1 Noch gibt es keine. Wählen Sie „Hinzufügen“.</translation>
    </message>
    <message>
        <source>Add a Blank Policy</source>
        <translation>Leere Richtlinie hinzufügen</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>Hinzufügen</translation>
    </message>
    <message>
        <source>Duplicate</source>
        <translation>Duplizieren</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>Entfernen</translation>
    </message>
    <message>
        <source>Move Up</source>
        <translation>Nach oben</translation>
    </message>
    <message>
        <source>Move Down</source>
        <translation>Nach unten</translation>
    </message>
    <message>
        <source>More commands</source>
        <translation>Weitere Befehle</translation>
    </message>
</context>
<context>
    <name>Shape</name>
    <message>
        <source>What the gateway starts with.</source>
        <translation>Womit das Gateway startet.</translation>
    </message>
    <message>
        <source>$schema</source>
        <translation>Schema</translation>
    </message>
    <message>
        <source>Where an editor finds this schema.</source>
        <translation>Wo ein Editor dieses Schema findet.</translation>
    </message>
    <message>
        <source>version</source>
        <translation>Version</translation>
    </message>
    <message>
        <source>The version of the file format.</source>
        <translation>Die Version des Dateiformats.</translation>
    </message>
    <message>
        <source>description</source>
        <translation>Beschreibung</translation>
    </message>
    <message>
        <source>A note for readers. It changes nothing.</source>
        <translation>Eine Notiz für Leser. Sie ändert nichts.</translation>
    </message>
    <message>
        <source>tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Whose traffic a request is, for tiers, charts and events. Written like a key.</source>
        <translation>Wem eine Anfrage zugerechnet wird, für Stufen, Diagramme und Ereignisse. Geschrieben wie ein Schlüssel.</translation>
    </message>
    <message>
        <source>token</source>
        <translation>Token</translation>
    </message>
    <message>
        <source>ipv6Prefix</source>
        <translation>IPv6-Präfix</translation>
    </message>
    <message>
        <source>How many bits of an IPv6 address make one client. The default is 64.</source>
        <translation>Wie viele Bits einer IPv6-Adresse einen Client ausmachen. Standard ist 64.</translation>
    </message>
    <message>
        <source>headers</source>
        <translation>Header</translation>
    </message>
    <message>
        <source>The rate-limit headers that responses carry. The default is x-ratelimit.</source>
        <translation>Die Rate-Limit-Header der Antworten. Standard ist x-ratelimit.</translation>
    </message>
    <message>
        <source>shadow</source>
        <translation>Nur beobachten</translation>
    </message>
    <message>
        <source>exempt</source>
        <translation>Ausgenommen</translation>
    </message>
    <message>
        <source>Address ranges that no limit applies to.</source>
        <translation>Adressbereiche, für die kein Limit gilt.</translation>
    </message>
    <message>
        <source>blocked</source>
        <translation>Gesperrt</translation>
    </message>
    <message>
        <source>Address ranges that are always turned away.</source>
        <translation>Adressbereiche, die immer abgewiesen werden.</translation>
    </message>
    <message>
        <source>cors</source>
        <translation>CORS</translation>
    </message>
    <message>
        <source>What browsers are told.</source>
        <translation>Was Browsern mitgeteilt wird.</translation>
    </message>
    <message>
        <source>origins</source>
        <translation>Origins</translation>
    </message>
    <message>
        <source>Web origins that may read the gateway&apos;s own responses. The default is *.</source>
        <translation>Web-Origins, die die eigenen Antworten des Gateways lesen dürfen. Standard ist *.</translation>
    </message>
    <message>
        <source>credentials</source>
        <translation>Anmeldedaten</translation>
    </message>
    <message>
        <source>Let pages that send cookies read them too.</source>
        <translation>Auch Seiten, die Cookies senden, dürfen sie lesen.</translation>
    </message>
    <message>
        <source>preflights</source>
        <translation>Preflights</translation>
    </message>
    <message>
        <source>Forward preflights free of charge (the default), answer them here, or count them.</source>
        <translation>Preflights kostenlos weiterleiten (Standard), hier beantworten oder zählen.</translation>
    </message>
    <message>
        <source>maxAge</source>
        <translation>Höchstalter</translation>
    </message>
    <message>
        <source>How long a browser may remember a preflight answered here. The default is 10m.</source>
        <translation>Wie lange sich ein Browser einen hier beantworteten Preflight merken darf. Standard ist 10m.</translation>
    </message>
    <message>
        <source>tierClaim</source>
        <translation>Stufen-Claim</translation>
    </message>
    <message>
        <source>A claim that holds a tier&apos;s name, or a number to compare with each tier&apos;s from.</source>
        <translation>Ein Claim mit dem Namen einer Stufe oder mit einer Zahl, die mit dem „Ab“ jeder Stufe verglichen wird.</translation>
    </message>
    <message>
        <source>defaultTier</source>
        <translation>Standardstufe</translation>
    </message>
    <message>
        <source>The tier of a caller that has no other.</source>
        <translation>Die Stufe eines Aufrufers, der keine andere hat.</translation>
    </message>
    <message>
        <source>anonymousTier</source>
        <translation>Anonyme Stufe</translation>
    </message>
    <message>
        <source>The tier of a caller without a valid token, if not the default tier.</source>
        <translation>Die Stufe eines Aufrufers ohne gültiges Token, falls nicht die Standardstufe.</translation>
    </message>
    <message>
        <source>tiers</source>
        <translation>Stufen</translation>
    </message>
    <message>
        <source>Named sets of limits.</source>
        <translation>Benannte Gruppen von Limits.</translation>
    </message>
    <message>
        <source>from</source>
        <translation>Ab</translation>
    </message>
    <message>
        <source>The least value of a numeric tier claim that earns this tier.</source>
        <translation>Der kleinste Wert eines numerischen Stufen-Claims, der zu dieser Stufe führt.</translation>
    </message>
    <message>
        <source>members</source>
        <translation>Mitglieder</translation>
    </message>
    <message>
        <source>Tenants that have this tier, whatever their token says.</source>
        <translation>Mandanten, die unabhängig von ihrem Token diese Stufe haben.</translation>
    </message>
    <message>
        <source>limits</source>
        <translation>Limits</translation>
    </message>
    <message>
        <source>This tier&apos;s limit for each policy that it changes.</source>
        <translation>Das Limit dieser Stufe für jede Richtlinie, die sie ändert.</translation>
    </message>
    <message>
        <source>responses</source>
        <translation>Antworten</translation>
    </message>
    <message>
        <source>Named responses that the gateway gives itself.</source>
        <translation>Benannte Antworten, die das Gateway selbst gibt.</translation>
    </message>
    <message>
        <source>status</source>
        <translation>Status</translation>
    </message>
    <message>
        <source>The HTTP status. The default is 429.</source>
        <translation>Der HTTP-Status. Standard ist 429.</translation>
    </message>
    <message>
        <source>Headers to add or replace. An empty value removes one.</source>
        <translation>Header, die ergänzt oder ersetzt werden. Ein leerer Wert entfernt einen.</translation>
    </message>
    <message>
        <source>body</source>
        <translation>Inhalt</translation>
    </message>
    <message>
        <source>Text, or a JSON value. Either may hold ${placeholders}.</source>
        <translation>Text oder ein JSON-Wert. Beide dürfen Platzhalter (${placeholders}) enthalten.</translation>
    </message>
    <message>
        <source>close</source>
        <translation>Schließen</translation>
    </message>
    <message>
        <source>Close a WebSocket. A handshake is completed first, so that a browser sees the code.</source>
        <translation>Einen WebSocket schließen. Der Handshake wird erst abgeschlossen, damit ein Browser den Code sieht.</translation>
    </message>
    <message>
        <source>code</source>
        <translation>Code</translation>
    </message>
    <message>
        <source>The close code.</source>
        <translation>Der Close-Code.</translation>
    </message>
    <message>
        <source>reason</source>
        <translation>Grund</translation>
    </message>
    <message>
        <source>The close reason. It may hold ${placeholders}.</source>
        <translation>Der Grund für das Schließen. Er darf Platzhalter (${placeholders}) enthalten.</translation>
    </message>
    <message>
        <source>reply</source>
        <translation>Antwortnachricht</translation>
    </message>
    <message>
        <source>Answer a refused message with this one, and stay open.</source>
        <translation>Eine abgelehnte Nachricht mit dieser beantworten und den Socket offen lassen.</translation>
    </message>
    <message>
        <source>The code that events show for this reply.</source>
        <translation>Der Code, den Ereignisse für diese Antwortnachricht zeigen.</translation>
    </message>
    <message>
        <source>drop</source>
        <translation>Verwerfen</translation>
    </message>
    <message>
        <source>Say nothing: drop a message, or the connection of a request.</source>
        <translation>Nicht antworten: eine Nachricht verwerfen oder die Verbindung einer Anfrage trennen.</translation>
    </message>
    <message>
        <source>policies</source>
        <translation>Richtlinien</translation>
    </message>
    <message>
        <source>Named limits. Routes that name the same one share its counters.</source>
        <translation>Benannte Limits. Routen, die dasselbe Limit verwenden, teilen sich seine Zähler.</translation>
    </message>
    <message>
        <source>algorithm</source>
        <translation>Algorithmus</translation>
    </message>
    <message>
        <source>The meter that counts.</source>
        <translation>Das Zählverfahren.</translation>
    </message>
    <message>
        <source>limit</source>
        <translation>Limit</translation>
    </message>
    <message>
        <source>How much a key may use, unless an override, a claim or its tier says otherwise.</source>
        <translation>Wie viel ein Schlüssel verbrauchen darf, sofern kein Sonderlimit, kein Claim und keine Stufe etwas anderes festlegt.</translation>
    </message>
    <message>
        <source>window</source>
        <translation>Zeitfenster</translation>
    </message>
    <message>
        <source>burst</source>
        <translation>Burst</translation>
    </message>
    <message>
        <source>What a token bucket holds. The default is the limit.</source>
        <translation>Die Kapazität eines Token-Buckets. Standard ist das Limit.</translation>
    </message>
    <message>
        <source>delayAfter</source>
        <translation>Verzögern nach</translation>
    </message>
    <message>
        <source>For a token bucket: forward this many requests of a burst at once, and the others at its rate.</source>
        <translation>Für einen Token-Bucket: so viele Anfragen eines Bursts sofort weiterleiten, die übrigen in seinem Takt.</translation>
    </message>
    <message>
        <source>key</source>
        <translation>Schlüssel</translation>
    </message>
    <message>
        <source>distinct</source>
        <translation>Verschiedene</translation>
    </message>
    <message>
        <source>For concurrency: count the different values of this key, not the holders.</source>
        <translation>Für concurrency: die verschiedenen Werte dieses Schlüssels zählen, nicht die Inhaber.</translation>
    </message>
    <message>
        <source>limitClaim</source>
        <translation>Limit-Claim</translation>
    </message>
    <message>
        <source>A claim of the caller&apos;s token that states its limit.</source>
        <translation>Ein Claim im Token des Aufrufers, der sein Limit nennt.</translation>
    </message>
    <message>
        <source>overrides</source>
        <translation>Sonderlimits</translation>
    </message>
    <message>
        <source>Limits for single keys. 0 blocks a key.</source>
        <translation>Limits für einzelne Schlüssel. 0 sperrt einen Schlüssel.</translation>
    </message>
    <message>
        <source>cost</source>
        <translation>Kosten</translation>
    </message>
    <message>
        <source>messageField</source>
        <translation>Nachrichtenfeld</translation>
    </message>
    <message>
        <source>The JSON field of a WebSocket message whose value is looked up.</source>
        <translation>Das JSON-Feld einer WebSocket-Nachricht, dessen Wert nachgeschlagen wird.</translation>
    </message>
    <message>
        <source>bodyField</source>
        <translation>Inhaltsfeld</translation>
    </message>
    <message>
        <source>The JSON field of a request&apos;s body whose value is looked up.</source>
        <translation>Das JSON-Feld im Inhalt einer Anfrage, dessen Wert nachgeschlagen wird.</translation>
    </message>
    <message>
        <source>values</source>
        <translation>Werte</translation>
    </message>
    <message>
        <source>The cost of each value.</source>
        <translation>Die Kosten jedes Werts.</translation>
    </message>
    <message>
        <source>default</source>
        <translation>Standard</translation>
    </message>
    <message>
        <source>missing</source>
        <translation>Fehlend</translation>
    </message>
    <message>
        <source>The cost of JSON that lacks the field, if not the default cost.</source>
        <translation>Die Kosten von JSON ohne das Feld, falls nicht die Standardkosten.</translation>
    </message>
    <message>
        <source>warning</source>
        <translation>Warnung</translation>
    </message>
    <message>
        <source>Tell a client that it nears the limit, in a field of its response.</source>
        <translation>Einen Client über ein Feld der Antwort warnen, dass er sich dem Limit nähert.</translation>
    </message>
    <message>
        <source>at</source>
        <translation>Ab</translation>
    </message>
    <message>
        <source>What each warning is charged. The default is 0.</source>
        <translation>Was jede Warnung kostet. Standard ist 0.</translation>
    </message>
    <message>
        <source>messageFields</source>
        <translation>Nachrichtenfelder</translation>
    </message>
    <message>
        <source>JSON fields to add to the response of a WebSocket message.</source>
        <translation>JSON-Felder, die der Antwort auf eine WebSocket-Nachricht hinzugefügt werden.</translation>
    </message>
    <message>
        <source>bodyFields</source>
        <translation>Inhaltsfelder</translation>
    </message>
    <message>
        <source>JSON fields to add to the body of an HTTP response.</source>
        <translation>JSON-Felder, die dem Inhalt einer HTTP-Antwort hinzugefügt werden.</translation>
    </message>
    <message>
        <source>idField</source>
        <translation>ID-Feld</translation>
    </message>
    <message>
        <source>The field that a message and its response have in common. The default is id.</source>
        <translation>Das Feld, das eine Nachricht und ihre Antwort gemeinsam haben. Standard ist id.</translation>
    </message>
    <message>
        <source>when</source>
        <translation>Wenn</translation>
    </message>
    <message>
        <source>Values that fields must have for a message to be a response.</source>
        <translation>Werte, die Felder haben müssen, damit eine Nachricht als Antwort gilt.</translation>
    </message>
    <message>
        <source>refusalCost</source>
        <translation>Ablehnungskosten</translation>
    </message>
    <message>
        <source>What a refusal is charged. The default is 0.</source>
        <translation>Was eine Ablehnung kostet. Standard ist 0.</translation>
    </message>
    <message>
        <source>response</source>
        <translation>Antwort</translation>
    </message>
    <message>
        <source>The response to a refusal. The default is the one named limited.</source>
        <translation>Die Antwort bei einer Ablehnung. Standard ist die mit dem Namen limited.</translation>
    </message>
    <message>
        <source>The rate-limit headers for this policy, if not the file&apos;s.</source>
        <translation>Die Rate-Limit-Header dieser Richtlinie, falls nicht die der Datei.</translation>
    </message>
    <message>
        <source>scope</source>
        <translation>Geltungsbereich</translation>
    </message>
    <message>
        <source>With Redis, who shares the counters: this node, its region, or all nodes (the default).</source>
        <translation>Wer mit Redis die Zähler teilt: dieser Knoten, seine Region oder alle Knoten (Standard).</translation>
    </message>
    <message>
        <source>onStoreFault</source>
        <translation>Bei Speicherfehler</translation>
    </message>
    <message>
        <source>While Redis fails: let everything through (the default), count on this node, or refuse.</source>
        <translation>Solange Redis ausfällt: alles durchlassen (Standard), auf diesem Knoten zählen oder ablehnen.</translation>
    </message>
    <message>
        <source>routes</source>
        <translation>Routen</translation>
    </message>
    <message>
        <source>The first that matches wins. A request that matches none is forwarded unlimited.</source>
        <translation>Die erste passende Route gilt. Eine Anfrage, zu der keine passt, wird ohne Limit weitergeleitet.</translation>
    </message>
    <message>
        <source>path</source>
        <translation>Pfad</translation>
    </message>
    <message>
        <source>methods</source>
        <translation>Methoden</translation>
    </message>
    <message>
        <source>Match only these methods. GET covers HEAD.</source>
        <translation>Nur diese Methoden erfassen. GET schließt HEAD ein.</translation>
    </message>
    <message>
        <source>hosts</source>
        <translation>Hosts</translation>
    </message>
    <message>
        <source>Match only these hosts. *.example.com covers all below it.</source>
        <translation>Nur diese Hosts erfassen. *.example.com schließt alle darunter ein.</translation>
    </message>
    <message>
        <source>Match only requests with these header values. * is any value.</source>
        <translation>Nur Anfragen mit diesen Header-Werten erfassen. * steht für jeden Wert.</translation>
    </message>
    <message>
        <source>addresses</source>
        <translation>Adressen</translation>
    </message>
    <message>
        <source>Match only clients in these address ranges.</source>
        <translation>Nur Clients in diesen Adressbereichen erfassen.</translation>
    </message>
    <message>
        <source>protocol</source>
        <translation>Protokoll</translation>
    </message>
    <message>
        <source>Match only plain requests, or only WebSocket handshakes.</source>
        <translation>Nur einfache Anfragen oder nur WebSocket-Handshakes erfassen.</translation>
    </message>
    <message>
        <source>signedIn</source>
        <translation>Angemeldet</translation>
    </message>
    <message>
        <source>Match only callers with a valid token, or only those without one.</source>
        <translation>Nur Aufrufer mit gültigem Token erfassen oder nur solche ohne.</translation>
    </message>
    <message>
        <source>requireToken</source>
        <translation>Token verlangen</translation>
    </message>
    <message>
        <source>Turn away callers without a valid token.</source>
        <translation>Aufrufer ohne gültiges Token abweisen.</translation>
    </message>
    <message>
        <source>All of these must allow a request. If one refuses, none is charged.</source>
        <translation>Alle müssen eine Anfrage erlauben. Lehnt eine ab, wird bei keiner etwas angerechnet.</translation>
    </message>
    <message>
        <source>upstream</source>
        <translation>Upstream</translation>
    </message>
    <message>
        <source>The name of an upstream in the settings. The default is the one named default.</source>
        <translation>Der Name eines Upstreams in den Einstellungen. Standard ist der mit dem Namen default.</translation>
    </message>
    <message>
        <source>respond</source>
        <translation>Antworten mit</translation>
    </message>
    <message>
        <source>Answer with this response, and do not forward.</source>
        <translation>Diese Antwort geben und nicht weiterleiten.</translation>
    </message>
    <message>
        <source>framing</source>
        <translation>Framing</translation>
    </message>
    <message>
        <source>tokenTimeout</source>
        <translation>Token-Frist</translation>
    </message>
    <message>
        <source>How long a Hocuspocus socket may take to present a token. The default is 10s.</source>
        <translation>Wie lange ein Hocuspocus-Socket brauchen darf, um ein Token vorzulegen. Standard ist 10s.</translation>
    </message>
    <message>
        <source>messages</source>
        <translation>Nachrichten</translation>
    </message>
    <message>
        <source>Whose messages the rule is for. The default is the client&apos;s.</source>
        <translation>Für wessen Nachrichten die Regel gilt. Standard sind die des Clients.</translation>
    </message>
    <message>
        <source>kinds</source>
        <translation>Arten</translation>
    </message>
    <message>
        <source>Match only JSON in which each of these fields has one of its values.</source>
        <translation>Nur JSON erfassen, in dem jedes dieser Felder einen seiner Werte hat.</translation>
    </message>
    <message>
        <source>unless</source>
        <translation>Außer wenn</translation>
    </message>
    <message>
        <source>Match no JSON in which one of these fields has one of its values.</source>
        <translation>Kein JSON erfassen, in dem eines dieser Felder einen seiner Werte hat.</translation>
    </message>
    <message>
        <source>All of these must allow the message.</source>
        <translation>Alle müssen die Nachricht erlauben.</translation>
    </message>
    <message>
        <source>What a message is charged, in place of each policy&apos;s own cost.</source>
        <translation>Was eine Nachricht kostet, anstelle der Kosten der einzelnen Richtlinien.</translation>
    </message>
    <message>
        <source>holds</source>
        <translation>Belegt</translation>
    </message>
    <message>
        <source>A JSON field whose values each take a concurrency slot, such as channels.</source>
        <translation>Ein JSON-Feld, dessen Werte je einen concurrency-Platz belegen, etwa Kanäle.</translation>
    </message>
    <message>
        <source>frees</source>
        <translation>Gibt frei</translation>
    </message>
    <message>
        <source>A JSON field whose values give their slots back.</source>
        <translation>Ein JSON-Feld, dessen Werte ihre Plätze zurückgeben.</translation>
    </message>
    <message>
        <source>listen</source>
        <translation>Lauschen auf</translation>
    </message>
    <message>
        <source>Where clients connect. The default is 127.0.0.1:8080.</source>
        <translation>Wohin sich Clients verbinden. Standard ist 127.0.0.1:8080.</translation>
    </message>
    <message>
        <source>address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>HOST:PORT to listen on.</source>
        <translation>HOST:PORT, auf dem gelauscht wird.</translation>
    </message>
    <message>
        <source>certificateFile</source>
        <translation>Zertifikatsdatei</translation>
    </message>
    <message>
        <source>A PEM certificate chain. With it, this listener speaks TLS.</source>
        <translation>Eine PEM-Zertifikatskette. Mit ihr spricht dieser Listener TLS.</translation>
    </message>
    <message>
        <source>keyFile</source>
        <translation>Schlüsseldatei</translation>
    </message>
    <message>
        <source>The certificate&apos;s PEM private key, if it is in a file of its own.</source>
        <translation>Der private PEM-Schlüssel des Zertifikats, falls er in einer eigenen Datei steht.</translation>
    </message>
    <message>
        <source>upstreams</source>
        <translation>Upstreams</translation>
    </message>
    <message>
        <source>Where requests go, by the names that routes use. Most use default.</source>
        <translation>Wohin Anfragen gehen, unter den Namen, die Routen verwenden. Die meisten verwenden default.</translation>
    </message>
    <message>
        <source>url</source>
        <translation>URL</translation>
    </message>
    <message>
        <source>host</source>
        <translation>Host</translation>
    </message>
    <message>
        <source>The Host header to send: upstream (the default), client, or a name.</source>
        <translation>Der gesendete Host-Header: upstream (Standard), client oder ein Name.</translation>
    </message>
    <message>
        <source>serverName</source>
        <translation>Servername</translation>
    </message>
    <message>
        <source>The name for SNI and the certificate check, if not the URL&apos;s.</source>
        <translation>Der Name für SNI und die Zertifikatsprüfung, falls nicht der aus der URL.</translation>
    </message>
    <message>
        <source>caFile</source>
        <translation>CA-Datei</translation>
    </message>
    <message>
        <source>PEM certificates to trust in place of the system&apos;s.</source>
        <translation>PEM-Zertifikate, denen anstelle derer des Systems vertraut wird.</translation>
    </message>
    <message>
        <source>policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>The policy file.</source>
        <translation>Die Richtliniendatei.</translation>
    </message>
    <message>
        <source>preset</source>
        <translation>Vorlage</translation>
    </message>
    <message>
        <source>A built-in policy file, in place of one on disk.</source>
        <translation>Eine eingebaute Richtliniendatei anstelle einer auf dem Datenträger.</translation>
    </message>
    <message>
        <source>stateFolder</source>
        <translation>Zustandsordner</translation>
    </message>
    <message>
        <source>trustedProxies</source>
        <translation>Vertrauenswürdige Proxys</translation>
    </message>
    <message>
        <source>jwt</source>
        <translation>JWT</translation>
    </message>
    <message>
        <source>How tokens are verified.</source>
        <translation>Wie Token geprüft werden.</translation>
    </message>
    <message>
        <source>secretFile</source>
        <translation>Geheimnisdatei</translation>
    </message>
    <message>
        <source>keyFiles</source>
        <translation>Schlüsseldateien</translation>
    </message>
    <message>
        <source>jwksFile</source>
        <translation>JWKS-Datei</translation>
    </message>
    <message>
        <source>A JSON Web Key Set.</source>
        <translation>Ein JSON Web Key Set.</translation>
    </message>
    <message>
        <source>jwksUrl</source>
        <translation>JWKS-URL</translation>
    </message>
    <message>
        <source>Where to fetch a JSON Web Key Set.</source>
        <translation>Wo ein JSON Web Key Set abgerufen wird.</translation>
    </message>
    <message>
        <source>jwksCaFile</source>
        <translation>JWKS-CA-Datei</translation>
    </message>
    <message>
        <source>PEM certificates to trust for that URL, in place of the system&apos;s.</source>
        <translation>PEM-Zertifikate, denen für diese URL anstelle derer des Systems vertraut wird.</translation>
    </message>
    <message>
        <source>jwksRefresh</source>
        <translation>JWKS-Intervall</translation>
    </message>
    <message>
        <source>How often to fetch it again. The default is 10m.</source>
        <translation>Wie oft es neu abgerufen wird. Standard ist 10m.</translation>
    </message>
    <message>
        <source>issuer</source>
        <translation>Aussteller</translation>
    </message>
    <message>
        <source>A token&apos;s iss must be one of these.</source>
        <translation>Das iss eines Tokens muss einer dieser Werte sein.</translation>
    </message>
    <message>
        <source>audience</source>
        <translation>Empfänger (aud)</translation>
    </message>
    <message>
        <source>A token&apos;s aud must include one of these.</source>
        <translation>Das aud eines Tokens muss einen dieser Werte enthalten.</translation>
    </message>
    <message>
        <source>leeway</source>
        <translation>Toleranz</translation>
    </message>
    <message>
        <source>How far the issuer&apos;s clock may be off. The default is not at all.</source>
        <translation>Wie weit die Uhr des Ausstellers abweichen darf. Standard ist keine Abweichung.</translation>
    </message>
    <message>
        <source>redis</source>
        <translation>Redis</translation>
    </message>
    <message>
        <source>Counters that nodes share. Without it, they are in memory.</source>
        <translation>Zähler, die Knoten teilen. Ohne Redis liegen sie im Arbeitsspeicher.</translation>
    </message>
    <message>
        <source>redis://HOST:PORT for a server or a Cluster, or redis+sentinel://HOST:PORT/MASTER.</source>
        <translation>redis://HOST:PORT für einen Server oder Cluster, oder redis+sentinel://HOST:PORT/MASTER.</translation>
    </message>
    <message>
        <source>passwordFile</source>
        <translation>Passwortdatei</translation>
    </message>
    <message>
        <source>Its password.</source>
        <translation>Das Redis-Passwort.</translation>
    </message>
    <message>
        <source>regionalUrl</source>
        <translation>Regionale URL</translation>
    </message>
    <message>
        <source>Where limits of regional scope count, if not in the same Redis.</source>
        <translation>Wo regionale Limits zählen, falls nicht im selben Redis.</translation>
    </message>
    <message>
        <source>regionalPasswordFile</source>
        <translation>Regionale Passwortdatei</translation>
    </message>
    <message>
        <source>The password of that one.</source>
        <translation>Das Passwort des regionalen Redis.</translation>
    </message>
    <message>
        <source>sentinelPasswordFile</source>
        <translation>Sentinel-Passwortdatei</translation>
    </message>
    <message>
        <source>The password of the Sentinels themselves.</source>
        <translation>Das Passwort der Sentinels selbst.</translation>
    </message>
    <message>
        <source>PEM certificates to trust for rediss://, in place of the system&apos;s.</source>
        <translation>PEM-Zertifikate, denen für rediss:// anstelle derer des Systems vertraut wird.</translation>
    </message>
    <message>
        <source>timeout</source>
        <translation>Zeitlimit</translation>
    </message>
    <message>
        <source>The longest that a decision waits for Redis. The default is 250ms.</source>
        <translation>Wie lange eine Entscheidung höchstens auf Redis wartet. Standard ist 250ms.</translation>
    </message>
    <message>
        <source>prefix</source>
        <translation>Präfix</translation>
    </message>
    <message>
        <source>What all keys start with. The default is headgate.</source>
        <translation>Womit alle Schlüssel beginnen. Standard ist headgate.</translation>
    </message>
    <message>
        <source>recording</source>
        <translation>Aufzeichnung</translation>
    </message>
    <message>
        <source>Traffic that is recorded for replays.</source>
        <translation>Verkehr, der für Replays aufgezeichnet wird.</translation>
    </message>
    <message>
        <source>file</source>
        <translation>Datei</translation>
    </message>
    <message>
        <source>Record into this file from the start. Without it, recording is started by hand.</source>
        <translation>Von Beginn an in diese Datei aufzeichnen. Ohne sie wird die Aufzeichnung von Hand gestartet.</translation>
    </message>
    <message>
        <source>maxBytes</source>
        <translation>Höchstgröße (Bytes)</translation>
    </message>
    <message>
        <source>The size at which a recording stops. The default is 268435456.</source>
        <translation>Die Größe, bei der eine Aufzeichnung endet. Standard ist 268435456.</translation>
    </message>
    <message>
        <source>timeouts</source>
        <translation>Zeitlimits</translation>
    </message>
    <message>
        <source>How long the gateway waits.</source>
        <translation>Wie lange das Gateway wartet.</translation>
    </message>
    <message>
        <source>clientHeader</source>
        <translation>Anfrage-Header</translation>
    </message>
    <message>
        <source>For a client to send all headers of a request. The default is 15s.</source>
        <translation>Bis ein Client alle Header einer Anfrage gesendet hat. Standard ist 15s.</translation>
    </message>
    <message>
        <source>clientIdle</source>
        <translation>Client-Leerlauf</translation>
    </message>
    <message>
        <source>For a client to send its next request. The default is 75s.</source>
        <translation>Bis ein Client seine nächste Anfrage sendet. Standard ist 75s.</translation>
    </message>
    <message>
        <source>clientStall</source>
        <translation>Client-Stillstand</translation>
    </message>
    <message>
        <source>For a client to send or read more of a body. The default is 60s.</source>
        <translation>Bis ein Client mehr vom Inhalt sendet oder liest. Standard ist 60s.</translation>
    </message>
    <message>
        <source>connect</source>
        <translation>Verbindungsaufbau</translation>
    </message>
    <message>
        <source>For an upstream to accept a connection. The default is 10s.</source>
        <translation>Bis ein Upstream eine Verbindung annimmt. Standard ist 10s.</translation>
    </message>
    <message>
        <source>For an upstream to start its response. The default is 60s.</source>
        <translation>Bis ein Upstream seine Antwort beginnt. Standard ist 60s.</translation>
    </message>
    <message>
        <source>stream</source>
        <translation>Stream</translation>
    </message>
    <message>
        <source>For an upstream to send more of a response. The default is 1h.</source>
        <translation>Bis ein Upstream mehr von einer Antwort sendet. Standard ist 1h.</translation>
    </message>
    <message>
        <source>upstreamIdle</source>
        <translation>Upstream-Leerlauf</translation>
    </message>
    <message>
        <source>How long an unused upstream connection is kept. The default is 4s.</source>
        <translation>Wie lange eine ungenutzte Upstream-Verbindung bestehen bleibt. Standard ist 4s.</translation>
    </message>
    <message>
        <source>drain</source>
        <translation>Auslaufen</translation>
    </message>
    <message>
        <source>For open requests to finish when the gateway stops. The default is 10s.</source>
        <translation>Bis offene Anfragen enden, wenn das Gateway stoppt. Standard ist 10s.</translation>
    </message>
    <message>
        <source>ping</source>
        <translation>Ping</translation>
    </message>
    <message>
        <source>A WebSocket peer that is silent this long is pinged, and has as long to answer. The default is 20s.</source>
        <translation>Eine WebSocket-Gegenstelle, die so lange schweigt, wird angepingt und hat ebenso lange Zeit zu antworten. Standard ist 20s.</translation>
    </message>
    <message>
        <source>The most that the gateway takes of each thing.</source>
        <translation>Die Obergrenzen des Gateways.</translation>
    </message>
    <message>
        <source>messageBytes</source>
        <translation>Nachricht (Bytes)</translation>
    </message>
    <message>
        <source>The largest WebSocket message. The default is 16777216.</source>
        <translation>Die größte WebSocket-Nachricht. Standard ist 16777216.</translation>
    </message>
    <message>
        <source>inspectedBodyBytes</source>
        <translation>Geprüfter Inhalt (Bytes)</translation>
    </message>
    <message>
        <source>The largest body that a cost is read from, or a warning added to. The default is 1048576.</source>
        <translation>Der größte Inhalt, aus dem Kosten gelesen werden oder der eine Warnung erhält. Standard ist 1048576.</translation>
    </message>
    <message>
        <source>workers</source>
        <translation>Worker</translation>
    </message>
    <message>
        <source>Network threads. The default is one for each core, up to 8.</source>
        <translation>Netzwerk-Threads. Standard ist einer je Kern, höchstens 8.</translation>
    </message>
    <message>
        <source>maxKeys</source>
        <translation>Höchstzahl Schlüssel</translation>
    </message>
    <message>
        <source>How many counters are kept in memory. The default is 2000000.</source>
        <translation>Wie viele Zähler im Arbeitsspeicher gehalten werden. Standard ist 2000000.</translation>
    </message>
    <message>
        <source>decides</source>
        <translation>Entscheidet nur</translation>
    </message>
    <message>
        <source>Serve forward auth for another proxy here, and forward nothing.</source>
        <translation>Hier Prüfanfragen eines anderen Proxys beantworten und nichts weiterleiten.</translation>
    </message>
    <message>
        <source>opaqueTokens</source>
        <translation>Opake Token</translation>
    </message>
    <message>
        <source>How tokens that are no JWTs are resolved.</source>
        <translation>Wie Token aufgelöst werden, die keine JWTs sind.</translation>
    </message>
    <message>
        <source>tableFile</source>
        <translation>Tabellendatei</translation>
    </message>
    <message>
        <source>A file of token digests and their claims.</source>
        <translation>Eine Datei mit den Hashwerten von Token und ihren Claims.</translation>
    </message>
    <message>
        <source>A service that is sent each new token, and answers with its claims.</source>
        <translation>Ein Dienst, der jedes neue Token erhält und mit dessen Claims antwortet.</translation>
    </message>
    <message>
        <source>The longest that a request waits for it. The default is 1s.</source>
        <translation>Wie lange eine Anfrage höchstens auf ihn wartet. Standard ist 1s.</translation>
    </message>
    <message>
        <source>keepFor</source>
        <translation>Merken für</translation>
    </message>
    <message>
        <source>How long its response is used. The default is 1m.</source>
        <translation>Wie lange seine Antwort verwendet wird. Standard ist 1m.</translation>
    </message>
    <message>
        <source>keepUnknownFor</source>
        <translation>Unbekannte merken für</translation>
    </message>
    <message>
        <source>The same for a token that it does not know. The default is 10s.</source>
        <translation>Dasselbe für ein Token, das er nicht kennt. Standard ist 10s.</translation>
    </message>
    <message>
        <source>grace</source>
        <translation>Nachfrist</translation>
    </message>
    <message>
        <source>How much longer a response is used while it fails. The default is 5m.</source>
        <translation>Wie viel länger eine Antwort verwendet wird, solange er ausfällt. Standard ist 5m.</translation>
    </message>
    <message>
        <source>onFault</source>
        <translation>Bei Ausfall</translation>
    </message>
    <message>
        <source>While it fails, a new token counts as none (the default), or is refused.</source>
        <translation>Solange er ausfällt, gilt ein neues Token als keines (Standard) oder wird abgelehnt.</translation>
    </message>
    <message>
        <source>admin</source>
        <translation>Admin-API</translation>
    </message>
    <message>
        <source>The admin API, for metrics, scripts and consoles that attach.</source>
        <translation>Die Admin-API, für Metriken, Skripte und Konsolen, die sich verbinden.</translation>
    </message>
    <message>
        <source>HOST:PORT to listen on. Without it, the admin API is off.</source>
        <translation>HOST:PORT, auf dem gelauscht wird. Ohne Angabe ist die Admin-API aus.</translation>
    </message>
    <message>
        <source>tokenFile</source>
        <translation>Token-Datei</translation>
    </message>
    <message>
        <source>The bearer token. Without it, only /healthz answers.</source>
        <translation>Das Bearer-Token. Fehlt es, antwortet nur /healthz.</translation>
    </message>
    <message>
        <source>A PEM certificate chain. With it, the admin API speaks TLS.</source>
        <translation>Eine PEM-Zertifikatskette. Mit ihr spricht die Admin-API TLS.</translation>
    </message>
    <message>
        <source>connections</source>
        <translation>Verbindungen</translation>
    </message>
    <message>
        <source>The most connections that clients may have open in all. The default is 100000.</source>
        <translation>So viele Verbindungen dürfen Clients insgesamt höchstens offen haben. Standard ist 100000.</translation>
    </message>
    <message>
        <source>connectionsPerAddress</source>
        <translation>Verbindungen je Adresse</translation>
    </message>
    <message>
        <source>The most that one address may have open, unless it is a trusted proxy. The default is 20000.</source>
        <translation>So viele darf eine Adresse höchstens offen haben, sofern sie kein vertrauenswürdiger Proxy ist. Standard ist 20000.</translation>
    </message>
    <message>
        <source>aliases</source>
        <translation>Andere Namen</translation>
    </message>
    <message>
        <source>Other names of a field. The highest price among them is charged, once.</source>
        <translation>Andere Namen eines Felds. Berechnet wird nur der teuerste Wert, und zwar einmal.</translation>
    </message>
    <message>
        <source>The cost of any other value. The default is 1.</source>
        <translation>Die Kosten jedes anderen Werts. Standard ist 1.</translation>
    </message>
    <message>
        <source>unreadable</source>
        <translation>Unlesbar</translation>
    </message>
    <message>
        <source>The cost of what is not JSON, if not the default cost; or refuse.</source>
        <translation>Die Kosten von allem, was kein JSON ist, falls nicht die Standardkosten; oder refuse, um es abzulehnen.</translation>
    </message>
    <message>
        <source>closeOnTokenExpiry</source>
        <translation>Bei Token-Ablauf schließen</translation>
    </message>
    <message>
        <source>Close a WebSocket when its token expires. By default it stays open.</source>
        <translation>Einen WebSocket schließen, wenn sein Token abläuft. Standardmäßig bleibt er offen.</translation>
    </message>
    <message>
        <source>sentinelUser</source>
        <translation>Sentinel-Benutzer</translation>
    </message>
    <message>
        <source>The user that the Sentinels themselves know, if not their default.</source>
        <translation>Der Benutzer bei den Sentinels selbst, falls nicht deren Standardbenutzer.</translation>
    </message>
    <message>
        <source>bufferedBytes</source>
        <translation>Puffer insgesamt (Bytes)</translation>
    </message>
    <message>
        <source>The most that all held messages and bodies may take together. The default is 536870912.</source>
        <translation>So viel dürfen alle gepufferten Nachrichten und Inhalte zusammen höchstens belegen. Standard ist 536870912.</translation>
    </message>
    <message>
        <source>node</source>
        <translation>Knoten</translation>
    </message>
    <message>
        <source>How this gateway appears among those that share its Redis.</source>
        <translation>Wie dieses Gateway unter denen erscheint, die sein Redis teilen.</translation>
    </message>
    <message>
        <source>name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>The default is the machine&apos;s name and the port.</source>
        <translation>Standard sind der Name des Rechners und der Port.</translation>
    </message>
    <message>
        <source>adminUrl</source>
        <translation>Admin-URL</translation>
    </message>
    <message>
        <source>Where a console reaches this node&apos;s admin API, if not at its own address.</source>
        <translation>Wo eine Konsole die Admin-API dieses Knotens erreicht, falls nicht unter deren eigener Adresse.</translation>
    </message>
    <message>
        <source>keepRecent</source>
        <translation>Jüngsten Verkehr aufbewahren</translation>
    </message>
    <message>
        <source>Keep the last hour of traffic in memory, to tune limits by. By default, only the console&apos;s own gateway does.</source>
        <translation>Die letzte Stunde Verkehr im Speicher halten, um Limits daran auszurichten. Ohne Angabe tut das nur das Gateway der Konsole.</translation>
    </message>
    <message>
        <source>maxRecentBytes</source>
        <translation>Höchstgröße des jüngsten Verkehrs</translation>
    </message>
    <message>
        <source>The memory that the last hour may take. The default is 167772160.</source>
        <translation>Der Speicher, den die letzte Stunde belegen darf. Standard ist 167772160.</translation>
    </message>
    <message>
        <source>Let every policy only watch, unless it says otherwise.</source>
        <translation>Alle Richtlinien nur beobachten lassen, sofern sie nichts anderes festlegen.</translation>
    </message>
    <message>
        <source>Only watch: show what this policy would refuse, and refuse nothing.</source>
        <translation>Nur beobachten: zeigen, was diese Richtlinie ablehnen würde, und nichts ablehnen.</translation>
    </message>
    <message>
        <source>Where to look for a JWT or an API key, in order. The default is bearer.</source>
        <translation>Wo der Reihe nach ein JWT oder API-Schlüssel gesucht wird. Standard ist bearer.</translation>
    </message>
    <message>
        <source>identityHeaders</source>
        <translation>Identitäts-Header</translation>
    </message>
    <message>
        <source>What the upstream is told of the caller. A client&apos;s own headers of these names are dropped.</source>
        <translation>Was der Upstream über den Aufrufer erfährt. Gleichnamige Header des Clients werden verworfen.</translation>
    </message>
    <message>
        <source>The header that names the tenant, such as X-Tenant.</source>
        <translation>Der Header, der den Mandanten nennt, etwa X-Tenant.</translation>
    </message>
    <message>
        <source>tier</source>
        <translation>Stufe</translation>
    </message>
    <message>
        <source>The header that names its tier, such as X-Tier.</source>
        <translation>Der Header, der seine Stufe nennt, etwa X-Tier.</translation>
    </message>
    <message>
        <source>The time that the limit applies to. Concurrency and calendar have none.</source>
        <translation>Die Zeitspanne, für die das Limit gilt. Entfällt bei concurrency und calendar.</translation>
    </message>
    <message>
        <source>period</source>
        <translation>Zeitraum</translation>
    </message>
    <message>
        <source>For a calendar: the count starts over with each of these.</source>
        <translation>Für calendar: Mit jedem dieser Zeiträume beginnt die Zählung von vorn.</translation>
    </message>
    <message>
        <source>timeZone</source>
        <translation>Zeitzone</translation>
    </message>
    <message>
        <source>For a calendar: whose midnight counts, such as Europe/Berlin. The default is UTC.</source>
        <translation>Für calendar: die Zeitzone für den Tageswechsel, etwa Europe/Berlin. Standard ist UTC.</translation>
    </message>
    <message>
        <source>billingDay</source>
        <translation>Abrechnungstag</translation>
    </message>
    <message>
        <source>The day on which a month starts, or its last if it is too short. The default is 1.</source>
        <translation>Der Tag, an dem ein Monat beginnt, oder sein letzter, wenn er zu kurz ist. Standard ist 1.</translation>
    </message>
    <message>
        <source>billingDays</source>
        <translation>Abrechnungstage</translation>
    </message>
    <message>
        <source>The billing days of single keys.</source>
        <translation>Die Abrechnungstage einzelner Schlüssel.</translation>
    </message>
    <message>
        <source>billingDayClaim</source>
        <translation>Abrechnungstag-Claim</translation>
    </message>
    <message>
        <source>A claim of the caller&apos;s token that states its billing day.</source>
        <translation>Ein Claim im Token des Aufrufers, der seinen Abrechnungstag nennt.</translation>
    </message>
    <message>
        <source>alerts</source>
        <translation>Meldungen</translation>
    </message>
    <message>
        <source>For a calendar: raise an alert when a key reaches each of these, such as 80% and 100%.</source>
        <translation>Für calendar: melden, wenn ein Schlüssel einen dieser Anteile erreicht, etwa 80% und 100%.</translation>
    </message>
    <message>
        <source>From this use on, such as 900 or 80%, at most one response a second carries the warning.</source>
        <translation>Ab diesem Verbrauch, etwa 900 oder 80%, trägt höchstens eine Antwort pro Sekunde die Warnung.</translation>
    </message>
    <message>
        <source>Where counters, API keys, history and key actions are kept.</source>
        <translation>Wo Zähler, API-Schlüssel, Verlauf und Schlüsselaktionen liegen.</translation>
    </message>
    <message>
        <source>webhook</source>
        <translation>Webhook</translation>
    </message>
    <message>
        <source>Tell another program when a quota fills up, or something needs attention.</source>
        <translation>Ein anderes Programm benachrichtigen, wenn ein Kontingent zur Neige geht oder etwas Aufmerksamkeit braucht.</translation>
    </message>
    <message>
        <source>Where each alert is posted as JSON. Without it, none is.</source>
        <translation>Wohin jede Meldung als JSON gesendet wird. Ohne Angabe wird keine gesendet.</translation>
    </message>
    <message>
        <source>The secret that signs them, as Standard Webhooks has it.</source>
        <translation>Das Geheimnis, mit dem sie nach Standard Webhooks signiert werden.</translation>
    </message>
    <message>
        <source>Which kinds of alert are posted. The default is quota.</source>
        <translation>Welche Arten von Meldungen gesendet werden. Standard ist quota.</translation>
    </message>
    <message>
        <source>maxCalendarKeys</source>
        <translation>Höchstzahl Kalenderzähler</translation>
    </message>
    <message>
        <source>How many calendar counters are kept beside those. The default is 5000000.</source>
        <translation>Wie viele Kalenderzähler zusätzlich gehalten werden. Standard ist 5000000.</translation>
    </message>
    <message>
        <source>What is counted apart, such as ip, header:NAME, claim:NAME or body:NAME. The default is ip.</source>
        <translation>Wonach getrennt gezählt wird, etwa ip, header:NAME, claim:NAME oder body:NAME. Standard ist ip.</translation>
    </message>
    <message>
        <source>What one event is charged: a number, bytes, a table, or what the response states. The default is 1.</source>
        <translation>Was ein Vorgang kostet: eine Zahl, bytes, eine Tabelle oder was die Antwort nennt. Standard ist 1.</translation>
    </message>
    <message>
        <source>answerFields</source>
        <translation>Felder der Antwort</translation>
    </message>
    <message>
        <source>The numbers in the response that add up to the cost, such as usage.total_tokens.</source>
        <translation>Die Zahlen in der Antwort, deren Summe die Kosten sind, etwa usage.total_tokens.</translation>
    </message>
    <message>
        <source>paths</source>
        <translation>Pfade</translation>
    </message>
    <message>
        <source>Where the number may stand. The last one that the response has counts.</source>
        <translation>Wo die Zahl stehen kann. Die letzte in der Antwort zählt.</translation>
    </message>
    <message>
        <source>weight</source>
        <translation>Gewicht</translation>
    </message>
    <message>
        <source>What each unit costs. The default is the highest of the weights, or 1.</source>
        <translation>Was jede Einheit kostet. Standard ist das höchste der Gewichte, sonst 1.</translation>
    </message>
    <message>
        <source>weights</source>
        <translation>Gewichte</translation>
    </message>
    <message>
        <source>What it costs with each model. A name may end in *.</source>
        <translation>Was sie bei jedem Modell kostet. Ein Name darf auf * enden.</translation>
    </message>
    <message>
        <source>prompt</source>
        <translation>Prompt</translation>
    </message>
    <message>
        <source>The number is of the prompt, so the estimate of that has its weight.</source>
        <translation>Die Zahl bezieht sich auf den Prompt; ihr Gewicht gilt daher auch für dessen Schätzung.</translation>
    </message>
    <message>
        <source>answerHeader</source>
        <translation>Header der Antwort</translation>
    </message>
    <message>
        <source>The header of the response that states the cost.</source>
        <translation>Der Header der Antwort, der die Kosten nennt.</translation>
    </message>
    <message>
        <source>reserveField</source>
        <translation>Feld der Reservierung</translation>
    </message>
    <message>
        <source>The JSON field of the request that says how much to reserve, such as max_tokens.</source>
        <translation>Das JSON-Feld der Anfrage, das angibt, wie viel reserviert wird, etwa max_tokens.</translation>
    </message>
    <message>
        <source>reserve</source>
        <translation>Reservierung</translation>
    </message>
    <message>
        <source>What is reserved for a request that does not say. The default is 1.</source>
        <translation>Was für eine Anfrage ohne Angabe reserviert wird. Standard ist 1.</translation>
    </message>
    <message>
        <source>promptBytes</source>
        <translation>Bytes des Prompts</translation>
    </message>
    <message>
        <source>Also reserve one unit for so many bytes of the request. A token is about 4.</source>
        <translation>Zusätzlich eine Einheit je so viele Bytes der Anfrage reservieren. Ein Token entspricht etwa 4 Bytes.</translation>
    </message>
    <message>
        <source>modelField</source>
        <translation>Feld des Modells</translation>
    </message>
    <message>
        <source>The JSON field that names the model. The default is model.</source>
        <translation>Das JSON-Feld, das das Modell nennt. Standard ist model.</translation>
    </message>
    <message>
        <source>countStatus</source>
        <translation>Gezählte Status</translation>
    </message>
    <message>
        <source>Count only requests that get one of these statuses, such as 401 or 2xx.</source>
        <translation>Nur Anfragen zählen, die einen dieser Status erhalten, etwa 401 oder 2xx.</translation>
    </message>
    <message>
        <source>ban</source>
        <translation>Bann</translation>
    </message>
    <message>
        <source>Ban a key that is refused, and for longer each time.</source>
        <translation>Einen abgelehnten Schlüssel bannen, jedes Mal länger.</translation>
    </message>
    <message>
        <source>after</source>
        <translation>Nach</translation>
    </message>
    <message>
        <source>How many refusals lead to a ban. The default is 1.</source>
        <translation>Wie viele Ablehnungen zu einem Bann führen. Standard ist 1.</translation>
    </message>
    <message>
        <source>within</source>
        <translation>Innerhalb</translation>
    </message>
    <message>
        <source>The time in which that many refusals must come.</source>
        <translation>Die Zeit, in der so viele Ablehnungen kommen müssen.</translation>
    </message>
    <message>
        <source>for</source>
        <translation>Dauer</translation>
    </message>
    <message>
        <source>How long the first ban lasts.</source>
        <translation>Wie lange der erste Bann dauert.</translation>
    </message>
    <message>
        <source>growth</source>
        <translation>Faktor</translation>
    </message>
    <message>
        <source>Each further ban is this many times as long. The default is 1.</source>
        <translation>Jeder weitere Bann ist um diesen Faktor länger. Standard ist 1.</translation>
    </message>
    <message>
        <source>max</source>
        <translation>Höchstens</translation>
    </message>
    <message>
        <source>The longest ban. The default is 30d.</source>
        <translation>Der längste Bann. Standard ist 30d.</translation>
    </message>
    <message>
        <source>forgetAfter</source>
        <translation>Vergessen nach</translation>
    </message>
    <message>
        <source>So long after a ban has ended, the next is a first one again. The default is 1d.</source>
        <translation>So lange nach dem Ende eines Banns gilt der nächste wieder als erster. Standard ist 1d.</translation>
    </message>
    <message>
        <source>everywhere</source>
        <translation>Überall</translation>
    </message>
    <message>
        <source>Refuse a banned key on all routes, and not only on this policy&apos;s.</source>
        <translation>Einen gebannten Schlüssel auf allen Routen ablehnen, nicht nur auf denen dieser Richtlinie.</translation>
    </message>
    <message>
        <source>askForUsage</source>
        <translation>Verbrauch anfordern</translation>
    </message>
    <message>
        <source>Have streams in OpenAI&apos;s chat format state their usage, which they do only on request.</source>
        <translation>Streams im Chat-Format von OpenAI ihren Verbrauch nennen lassen, was sie nur auf Anforderung tun.</translation>
    </message>
    <message>
        <source>promptBodyBytes</source>
        <translation>Bytes eines Prompts</translation>
    </message>
    <message>
        <source>The same on a route whose costs come from the response. The default is 33554432.</source>
        <translation>Dasselbe auf einer Route, deren Kosten aus der Antwort kommen. Standard ist 33554432.</translation>
    </message>
    <message>
        <source>How many turns each of its tenants gets in a queue. The default is 1.</source>
        <translation>Wie oft jeder Mandant dieser Stufe in einer Warteschlange pro Runde an die Reihe kommt. Standard ist 1.</translation>
    </message>
    <message>
        <source>queue</source>
        <translation>Warteschlange</translation>
    </message>
    <message>
        <source>For concurrency: a request that finds no free slot waits for its turn.</source>
        <translation>Für concurrency: Eine Anfrage, die keinen freien Platz findet, wartet, bis sie an der Reihe ist.</translation>
    </message>
    <message>
        <source>size</source>
        <translation>Größe</translation>
    </message>
    <message>
        <source>How many requests may wait, for each key. The default is 1000.</source>
        <translation>Wie viele Anfragen je Schlüssel warten dürfen. Standard ist 1000.</translation>
    </message>
    <message>
        <source>The longest that a request waits. The default is 5s.</source>
        <translation>Wie lange eine Anfrage höchstens wartet. Standard ist 5s.</translation>
    </message>
    <message>
        <source>fairBy</source>
        <translation>Reihum nach</translation>
    </message>
    <message>
        <source>Who takes turns. The default is tenant or, in a file that names none, ip.</source>
        <translation>Wer reihum bedient wird. Standard ist tenant oder, in einer Datei ohne Mandanten, ip.</translation>
    </message>
    <message>
        <source>whenClientLeaves</source>
        <translation>Wenn der Client abbricht</translation>
    </message>
    <message>
        <source>For concurrency: free the slot at once (the default), or hold it until the upstream answers.</source>
        <translation>Für concurrency: den Platz sofort freigeben (Standard) oder halten, bis der Upstream antwortet.</translation>
    </message>
    <message>
        <source>otherCertificates</source>
        <translation>Weitere Zertifikate</translation>
    </message>
    <message>
        <source>Served in its place to clients that ask for one of their names, by SNI.</source>
        <translation>Clients, die per SNI nach einem ihrer Namen fragen, bekommen stattdessen diese.</translation>
    </message>
    <message>
        <source>A PEM certificate chain.</source>
        <translation>Eine Zertifikatskette im PEM-Format.</translation>
    </message>
    <message>
        <source>proxyProtocol</source>
        <translation>PROXY-Protokoll</translation>
    </message>
    <message>
        <source>Each connection comes from a trusted proxy, and starts with a PROXY header.</source>
        <translation>Jede Verbindung kommt von einem vertrauenswürdigen Proxy und beginnt mit einem PROXY-Header.</translation>
    </message>
    <message>
        <source>http://, https:// or unix:/PATH, with a base path if the API has one.</source>
        <translation>http://, https:// oder unix:/PFAD, mit Basispfad, falls die API einen hat.</translation>
    </message>
    <message>
        <source>urls</source>
        <translation>URLs</translation>
    </message>
    <message>
        <source>Several servers that share the requests, in place of one URL.</source>
        <translation>Mehrere Server, die sich die Anfragen teilen, statt einer URL.</translation>
    </message>
    <message>
        <source>hashBy</source>
        <translation>Verteilen nach</translation>
    </message>
    <message>
        <source>Send each value of this key, such as document, to one address. The default is the least busy.</source>
        <translation>Jeden Wert dieses Schlüssels, etwa document, immer an dieselbe Adresse senden. Standard ist die am wenigsten ausgelastete.</translation>
    </message>
    <message>
        <source>healthCheck</source>
        <translation>Zustandsprüfung</translation>
    </message>
    <message>
        <source>Ask each address now and then, and use only those that pass.</source>
        <translation>Jede Adresse regelmäßig abfragen und nur die verwenden, die bestehen.</translation>
    </message>
    <message>
        <source>What to ask each address for, such as /health. A 2xx or 3xx passes.</source>
        <translation>Was bei jeder Adresse abgefragt wird, etwa /health. Mit 2xx oder 3xx besteht sie.</translation>
    </message>
    <message>
        <source>interval</source>
        <translation>Intervall</translation>
    </message>
    <message>
        <source>The time between two checks of an address. The default is 2s.</source>
        <translation>Die Zeit zwischen zwei Prüfungen einer Adresse. Standard ist 2s.</translation>
    </message>
    <message>
        <source>How long a check may take. The default is 2s.</source>
        <translation>Wie lange eine Prüfung dauern darf. Standard ist 2s.</translation>
    </message>
    <message>
        <source>Address ranges whose word on the client&apos;s address is believed.</source>
        <translation>Adressbereiche, deren Angabe der Client-Adresse vertraut wird.</translation>
    </message>
    <message>
        <source>clientAddressHeader</source>
        <translation>Header mit der Client-Adresse</translation>
    </message>
    <message>
        <source>Where trusted proxies state the client&apos;s address, such as Forwarded or CF-Connecting-IP. The default is X-Forwarded-For.</source>
        <translation>Wo vertrauenswürdige Proxys die Adresse des Clients angeben, etwa Forwarded oder CF-Connecting-IP. Standard ist X-Forwarded-For.</translation>
    </message>
    <message>
        <source>requestIdFrom</source>
        <translation>Anfrage-ID von</translation>
    </message>
    <message>
        <source>Whose X-Request-Id is kept as the request&apos;s id. The default is anyone&apos;s.</source>
        <translation>Wessen X-Request-Id als ID der Anfrage übernommen wird. Standardmäßig die jedes Absenders.</translation>
    </message>
    <message>
        <source>accessLog</source>
        <translation>Zugriffsprotokoll</translation>
    </message>
    <message>
        <source>One line of JSON for each request, with its id, its tenant, the verdict and its times.</source>
        <translation>Eine Zeile JSON je Anfrage, mit ihrer ID, ihrem Mandanten, der Entscheidung und ihren Zeiten.</translation>
    </message>
    <message>
        <source>The file to append to, or - for standard output. Without it, there is no access log.</source>
        <translation>Die Datei, an die angehängt wird, oder - für die Standardausgabe. Ohne sie gibt es kein Zugriffsprotokoll.</translation>
    </message>
    <message>
        <source>An HMAC secret, as for HS256. One trailing newline is not part of it.</source>
        <translation>Ein HMAC-Geheimnis, wie für HS256. Ein Zeilenumbruch am Ende gehört nicht dazu.</translation>
    </message>
    <message>
        <source>previousSecretFile</source>
        <translation>Datei des vorigen Geheimnisses</translation>
    </message>
    <message>
        <source>A second one, which stays valid while you change the secret.</source>
        <translation>Ein zweites, das gültig bleibt, während Sie das Geheimnis wechseln.</translation>
    </message>
    <message>
        <source>PEM public keys or certificates: RSA, ECDSA or EdDSA.</source>
        <translation>Öffentliche Schlüssel oder Zertifikate im PEM-Format: RSA, ECDSA oder EdDSA.</translation>
    </message>
    <message>
        <source>previousTokenFile</source>
        <translation>Datei des vorigen Tokens</translation>
    </message>
    <message>
        <source>A second one, which stays valid while you change the token.</source>
        <translation>Ein zweites, das gültig bleibt, während Sie das Token wechseln.</translation>
    </message>
    <message>
        <source>readOnlyTokenFile</source>
        <translation>Datei des Nur-Lese-Tokens</translation>
    </message>
    <message>
        <source>A token that can change nothing, for Prometheus and for consoles that only watch.</source>
        <translation>Ein Token, das nichts ändern kann, für Prometheus und für Konsolen, die nur zusehen.</translation>
    </message>
    <message>
        <source>event</source>
        <translation>Ereignis</translation>
    </message>
    <message>
        <source>For Socket.IO: the event that carries it, where no ack is asked for. The default is rate_limited.</source>
        <translation>Für Socket.IO: das Ereignis, das die Antwort trägt, wenn kein Ack verlangt ist. Standard ist rate_limited.</translation>
    </message>
    <message>
        <source>The protocol of this route&apos;s messages. It says what rules see, and how a refusal is put.</source>
        <translation>Das Protokoll der Nachrichten dieser Route. Es bestimmt, was Regeln sehen und welche Form eine Ablehnung hat.</translation>
    </message>
    <message>
        <source>Rules for the messages of a WebSocket, Socket.IO or JSON-RPC. Each that matches applies.</source>
        <translation>Regeln für die Nachrichten eines WebSockets, von Socket.IO oder JSON-RPC. Jede passende gilt.</translation>
    </message>
    <message>
        <source>Match only these kinds of Yjs message or Socket.IO packet.</source>
        <translation>Nur diese Arten von Yjs-Nachrichten oder Socket.IO-Paketen erfassen.</translation>
    </message>
    <message>
        <source>holdsAnswer</source>
        <translation>Belegt laut Antwort</translation>
    </message>
    <message>
        <source>For JSON-RPC: each call takes a slot, named by this field of its response, such as result.</source>
        <translation>Für JSON-RPC: Jeder Aufruf belegt einen Platz, den dieses Feld seiner Antwort benennt, etwa result.</translation>
    </message>
    <message>
        <source>http2</source>
        <translation>HTTP/2</translation>
    </message>
    <message>
        <source>Take HTTP/2 from clients that offer it. The default is true.</source>
        <translation>HTTP/2 von Clients annehmen, die es anbieten. Standard ist true.</translation>
    </message>
    <message>
        <source>compressMessages</source>
        <translation>Nachrichten komprimieren</translation>
    </message>
    <message>
        <source>Compress the WebSockets of clients that offer it.</source>
        <translation>Die WebSockets von Clients komprimieren, die es anbieten.</translation>
    </message>
    <message>
        <source>What it is spoken to in. gRPC needs h2. The default is http/1.1.</source>
        <translation>Das Protokoll zum Upstream. gRPC braucht h2. Standard ist http/1.1.</translation>
    </message>
    <message>
        <source>inflatedMessageBytes</source>
        <translation>Bytes je entpackter Nachricht</translation>
    </message>
    <message>
        <source>The most that a compressed message may inflate to. The default is 4194304.</source>
        <translation>So groß darf eine komprimierte Nachricht entpackt höchstens sein. Standard ist 4194304.</translation>
    </message>
    <message>
        <source>streams</source>
        <translation>Streams</translation>
    </message>
    <message>
        <source>The most requests that one HTTP/2 connection may have under way. The default is 128.</source>
        <translation>So viele Anfragen darf eine HTTP/2-Verbindung höchstens zugleich offen haben. Standard ist 128.</translation>
    </message>
    <message>
        <source>:name matches one segment, and * any part of one. A final /* matches the prefix and all below it.</source>
        <translation>:name steht für ein Segment, * für einen beliebigen Teil davon. Ein /* am Ende erfasst das Präfix und alles darunter.</translation>
    </message>
    <message>
        <source>matches</source>
        <translation>Suchmuster</translation>
    </message>
    <message>
        <source>Match only requests in which each of these regular expressions is found.</source>
        <translation>Nur Anfragen erfassen, in denen jeder dieser regulären Ausdrücke gefunden wird.</translation>
    </message>
    <message>
        <source>in</source>
        <translation>In</translation>
    </message>
    <message>
        <source>Where to search: path (the default), host, header:NAME, cookie:NAME or query:NAME.</source>
        <translation>Wo gesucht wird: path (Standard), host, header:NAME, cookie:NAME oder query:NAME.</translation>
    </message>
    <message>
        <source>regex</source>
        <translation>Regulärer Ausdruck</translation>
    </message>
    <message>
        <source>A regular expression in RE2&apos;s syntax. It is found anywhere, unless ^ or $ anchors it.</source>
        <translation>Ein regulärer Ausdruck in der Syntax von RE2. Er wird an jeder Stelle gefunden, sofern ^ oder $ ihn nicht verankert.</translation>
    </message>
</context>
<context>
    <name>TextTab</name>
    <message>
        <source>Syntax</source>
        <translation>Syntax</translation>
    </message>
    <message>
        <source>JSON</source>
        <translation>JSON</translation>
    </message>
    <message>
        <source>YAML</source>
        <translation>YAML</translation>
    </message>
    <message>
        <source>The policy file as text</source>
        <translation>Die Richtliniendatei als Text</translation>
    </message>
    <message>
        <source>The same draft as in the forms. The file keeps its own comments and layout, and takes only the values from here.</source>
        <translation>Derselbe Entwurf wie in den Formularen. Die Datei behält ihre Kommentare und ihre Form und übernimmt von hier nur die Werte.</translation>
    </message>
    <message>
        <source>Line %1, column %2</source>
        <translation>Zeile %1, Spalte %2</translation>
    </message>
</context>
<context>
    <name>TierEditor</name>
    <message>
        <source>More</source>
        <translation>Mehr</translation>
    </message>
    <message>
        <source>Limits</source>
        <translation>Limits</translation>
    </message>
    <message>
        <source>Click a number to change it. One in brackets is the policy&apos;s own.</source>
        <translation>Klicken Sie auf eine Zahl, um sie zu ändern. In Klammern steht das Limit der Richtlinie selbst.</translation>
    </message>
    <message>
        <source>Limits by tier</source>
        <translation>Limits nach Stufe</translation>
    </message>
</context>
<context>
    <name>TrafficBar</name>
    <message>
        <source>Back to recent traffic</source>
        <translation>Zurück zum jüngsten Verkehr</translation>
    </message>
    <message>
        <source>Open a log…</source>
        <translation>Protokoll öffnen…</translation>
    </message>
    <message>
        <source>More commands</source>
        <translation>Weitere Befehle</translation>
    </message>
    <message>
        <source>Reading the file: %1</source>
        <translation>Die Datei wird gelesen: %1</translation>
    </message>
    <message>
        <source>%1 requests and messages in %2</source>
        <translation>%1 Anfragen und Nachrichten, Grundlage: %2</translation>
    </message>
    <message>
        <source>unreadable lines: %1</source>
        <translation>unlesbare Zeilen: %1</translation>
    </message>
    <message>
        <source>of this node only</source>
        <translation>nur von diesem Knoten</translation>
    </message>
    <message>
        <source>Save Recent Traffic as a Recording…</source>
        <translation>Jüngsten Verkehr als Aufzeichnung speichern…</translation>
    </message>
    <message>
        <source>Save Recent Traffic</source>
        <translation>Jüngsten Verkehr speichern</translation>
    </message>
    <message>
        <source>Forget Recent Traffic, and Keep None Until the Next Start</source>
        <translation>Jüngsten Verkehr vergessen und bis zum nächsten Start keinen aufbewahren</translation>
    </message>
    <message>
        <source>Keep Recent Traffic</source>
        <translation>Jüngsten Verkehr aufbewahren</translation>
    </message>
    <message>
        <source>Recording Settings…</source>
        <translation>Aufzeichnungseinstellungen…</translation>
    </message>
    <message>
        <source>Open Access Logs or a Recording</source>
        <translation>Zugriffsprotokolle oder Aufzeichnung öffnen</translation>
    </message>
    <message>
        <source>How to Read Logs…</source>
        <translation>Protokoll-Optionen…</translation>
    </message>
</context>
<context>
    <name>TrialTab</name>
    <message>
        <source>Try the draft</source>
        <translation>Entwurf erproben</translation>
    </message>
    <message>
        <source>Apply what is on trial…</source>
        <translation>Erprobten Stand anwenden…</translation>
    </message>
    <message>
        <source>End the trial</source>
        <translation>Probelauf beenden</translation>
    </message>
    <message>
        <source>The trial was not ended: %1</source>
        <translation>Der Probelauf wurde nicht beendet: %1</translation>
    </message>
    <message>
        <source>Who is refused more or less</source>
        <translation>Wer öfter oder seltener abgelehnt wird</translation>
    </message>
    <message>
        <source>Client</source>
        <translation>Client</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Passed, and would be refused</source>
        <translation>Durchgelassen, würde abgelehnt</translation>
    </message>
    <message>
        <source>Refused, and would pass</source>
        <translation>Abgelehnt, würde durchgelassen</translation>
    </message>
    <message>
        <source>The trial did not start: %1</source>
        <translation>Der Probelauf hat nicht begonnen: %1</translation>
    </message>
    <message>
        <source>So far, every client fares as it does now.</source>
        <translation>Bisher ändert sich für keinen Client etwas.</translation>
    </message>
    <message>
        <source>There is no trial. One judges live traffic by the draft, with counters of its own, and refuses nothing.</source>
        <translation>Derzeit kein Probelauf. Ein Probelauf prüft den laufenden Verkehr anhand des Entwurfs, mit eigenen Zählern, und lehnt nichts ab.</translation>
    </message>
    <message>
        <source>Of %1 requests and messages since %2, the trial would have refused %3 that passed, and passed %4 that were refused.</source>
        <translation>Von %1 Anfragen und Nachrichten seit %2 hätte der Probelauf %3 durchgelassene abgelehnt und %4 abgelehnte durchgelassen.</translation>
    </message>
    <message>
        <source>Its policies that only watch would have refused %1 or more.</source>
        <translation>Seine nur beobachtenden Richtlinien hätten mindestens %1 abgelehnt.</translation>
    </message>
    <message>
        <source>The gateway is not serving.</source>
        <translation>Das Gateway läuft nicht.</translation>
    </message>
    <message>
        <source>The draft has a mistake.</source>
        <translation>Der Entwurf hat einen Fehler.</translation>
    </message>
    <message>
        <source>What is on trial differs from the draft.</source>
        <translation>Der erprobte Stand weicht vom Entwurf ab.</translation>
    </message>
    <message>
        <source>The draft has no changes to try.</source>
        <translation>Der Entwurf enthält keine Änderungen zum Erproben.</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>Anwenden</translation>
    </message>
    <message>
        <source>Its counters began empty, so at first it passes more.</source>
        <translation>Seine Zähler begannen bei null, daher lässt er anfangs mehr durch.</translation>
    </message>
    <message>
        <source>The draft is on trial.</source>
        <translation>Der Entwurf wird erprobt.</translation>
    </message>
</context>
<context>
    <name>UsageExport</name>
    <message>
        <source>Exporting usage…</source>
        <translation>Verbrauch wird exportiert…</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Abbrechen</translation>
    </message>
</context>
<context>
    <name>headgate::ActionDialog</name>
    <message>
        <source>&amp;Label</source>
        <translation>&amp;Beschriftung</translation>
    </message>
    <message>
        <source>Leave it empty for none</source>
        <translation>Leer lassen für keine Beschriftung</translation>
    </message>
    <message>
        <source>&amp;Reason</source>
        <translation>&amp;Grund</translation>
    </message>
    <message>
        <source>For whoever reads the events later</source>
        <translation>Für alle, die später die Ereignisse lesen</translation>
    </message>
    <message>
        <source>The gateway is only watching, so this refuses nothing until it enforces.</source>
        <translation>Das Gateway beobachtet nur. Abgelehnt wird also erst, wenn es die Limits durchsetzt.</translation>
    </message>
    <message>
        <source>&amp;Limit</source>
        <translation>&amp;Limit</translation>
    </message>
    <message>
        <source>%1, now %2</source>
        <translation>%1, zurzeit %2</translation>
    </message>
    <message>
        <source>%1, now unlimited</source>
        <translation>%1, zurzeit unbegrenzt</translation>
    </message>
    <message>
        <source>&amp;New value</source>
        <translation>&amp;Neuer Wert</translation>
    </message>
    <message>
        <source>&amp;Address or range</source>
        <translation>&amp;Adresse oder Bereich</translation>
    </message>
    <message>
        <source>&amp;Tier</source>
        <translation>&amp;Stufe</translation>
    </message>
    <message>
        <source>&amp;For</source>
        <translation>&amp;Dauer</translation>
    </message>
    <message>
        <source>Choose one, or type any other, such as 90m or 3d.</source>
        <translation>Wählen Sie eine Dauer, oder geben Sie eine ein, etwa 90m oder 3d.</translation>
    </message>
    <message>
        <source>10 minutes</source>
        <translation>10 Minuten</translation>
    </message>
    <message>
        <source>1 hour</source>
        <translation>1 Stunde</translation>
    </message>
    <message>
        <source>1 day</source>
        <translation>1 Tag</translation>
    </message>
    <message>
        <source>1 week</source>
        <translation>1 Woche</translation>
    </message>
    <message>
        <source>Give a time of a second or more, such as 90m or 3d.</source>
        <translation>Geben Sie mindestens eine Sekunde an, etwa 90m oder 3d.</translation>
    </message>
    <message>
        <source>Change its tier instead…</source>
        <translation>Stattdessen die Stufe ändern…</translation>
    </message>
    <message>
        <source>Ever, as part of the policy</source>
        <translation>Dauerhaft, als Teil der Richtlinien</translation>
    </message>
</context>
<context>
    <name>headgate::ActionList</name>
    <message>
        <source>Blocked and changed</source>
        <translation>Gesperrt und geändert</translation>
    </message>
    <message>
        <source>Who</source>
        <translation>Wer</translation>
    </message>
    <message>
        <source>What</source>
        <translation>Was</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>Bis</translation>
    </message>
    <message>
        <source>By</source>
        <translation>Von</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>Grund</translation>
    </message>
    <message>
        <source>Lift</source>
        <translation>Aufheben</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>Hinzufügen</translation>
    </message>
    <message>
        <source>&amp;Block an Address or a Range…</source>
        <translation>Adresse oder Bereich &amp;sperren…</translation>
    </message>
    <message>
        <source>&amp;Exempt an Address or a Range…</source>
        <translation>Adresse oder Bereich &amp;ausnehmen…</translation>
    </message>
    <message>
        <source>Which Tenant?</source>
        <translation>Welcher Mandant?</translation>
    </message>
    <message>
        <source>Its name, as the list of tenants would show it:</source>
        <translation>Sein Name, wie ihn die Liste der Mandanten zeigen würde:</translation>
    </message>
    <message>
        <source>&amp;Give a Tenant More…</source>
        <translation>Limit eines Mandanten &amp;erhöhen…</translation>
    </message>
    <message>
        <source>Block a &amp;Tenant…</source>
        <translation>&amp;Mandanten sperren…</translation>
    </message>
    <message>
        <source>E&amp;xempt a Tenant…</source>
        <translation>Mandanten aus&amp;nehmen…</translation>
    </message>
    <message>
        <source>%1 in %2</source>
        <translation>%1 in %2</translation>
    </message>
    <message>
        <source>It is lifted</source>
        <translation>Zur Aufhebung</translation>
    </message>
    <message>
        <source>The first %1 of %2. Search for the others.</source>
        <translation>Die ersten %1 von %2. Die übrigen findet die Suche.</translation>
    </message>
    <message>
        <source>No client is blocked, exempt or overridden. Use Add, or any client&apos;s menu.</source>
        <translation>Kein Client ist gesperrt, ausgenommen oder hat ein Sonderlimit. Nutzen Sie „Hinzufügen“ oder das Menü eines Clients.</translation>
    </message>
    <message>
        <source>Nothing here fits this search.</source>
        <translation>Hier passt nichts zu dieser Suche.</translation>
    </message>
    <message>
        <source>Lifted for %1: %2.</source>
        <translation>Für %1 aufgehoben: %2.</translation>
    </message>
    <message>
        <source>For good, in the file</source>
        <translation>Dauerhaft, in der Datei</translation>
    </message>
    <message>
        <source>An action for a while is kept apart from the policy file, and wins over it.</source>
        <translation>Eine befristete Aktion wird getrennt von der Richtliniendatei geführt und hat Vorrang.</translation>
    </message>
</context>
<context>
    <name>headgate::ActionsInForce</name>
    <message>
        <source>The action was not undone: %1</source>
        <translation>Die Aktion wurde nicht rückgängig gemacht: %1</translation>
    </message>
    <message>
        <source>The earlier action was not brought back: %1</source>
        <translation>Die frühere Aktion wurde nicht wiederhergestellt: %1</translation>
    </message>
</context>
<context>
    <name>headgate::AlertRow</name>
    <message>
        <source>Show events</source>
        <translation>Ereignisse</translation>
    </message>
    <message>
        <source>Give more…</source>
        <translation>Erhöhen…</translation>
    </message>
    <message>
        <source>Upstream</source>
        <translation>Upstream</translation>
    </message>
    <message>
        <source>Store</source>
        <translation>Zählerspeicher</translation>
    </message>
    <message>
        <source>Flood</source>
        <translation>Flut</translation>
    </message>
    <message>
        <source>Would be limited</source>
        <translation>Über Limit</translation>
    </message>
    <message>
        <source>Limited</source>
        <translation>Begrenzt</translation>
    </message>
    <message>
        <source>Details</source>
        <translation>Details</translation>
    </message>
    <message>
        <source>Block…</source>
        <translation>Sperren…</translation>
    </message>
    <message>
        <source>Disk</source>
        <translation>Datenträger</translation>
    </message>
    <message>
        <source>Quota</source>
        <translation>Kontingent</translation>
    </message>
    <message>
        <source>Webhook</source>
        <translation>Webhook</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>Einstellungen…</translation>
    </message>
</context>
<context>
    <name>headgate::ApiKeyList</name>
    <message>
        <source>API keys</source>
        <translation>API-Schlüssel</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Id</source>
        <translation>ID</translation>
    </message>
    <message>
        <source>Claims</source>
        <translation>Claims</translation>
    </message>
    <message>
        <source>Issued</source>
        <translation>Ausgestellt</translation>
    </message>
    <message>
        <source>Expires</source>
        <translation>Läuft ab</translation>
    </message>
    <message>
        <source>Name tenants by their keys</source>
        <translation>Mandanten nach ihren Schlüsseln benennen</translation>
    </message>
    <message>
        <source>Expire…</source>
        <translation>Ablauf…</translation>
    </message>
    <message>
        <source>Revoke…</source>
        <translation>Widerrufen…</translation>
    </message>
    <message>
        <source>Import CSV…</source>
        <translation>CSV importieren…</translation>
    </message>
    <message>
        <source>Issue a key…</source>
        <translation>Schlüssel ausstellen…</translation>
    </message>
    <message>
        <source>Active</source>
        <translation>Aktiv</translation>
    </message>
    <message>
        <source>Expired</source>
        <translation>Abgelaufen</translation>
    </message>
    <message>
        <source>Revoked</source>
        <translation>Widerrufen</translation>
    </message>
    <message>
        <source>d MMM yyyy</source>
        <translation>d. MMM yyyy</translation>
    </message>
    <message>
        <source>never</source>
        <translation>nie</translation>
    </message>
    <message>
        <source>No API key fits this search.</source>
        <translation>Kein API-Schlüssel passt zu dieser Suche.</translation>
    </message>
    <message>
        <source>There is no API key yet. Issue one, or import those that your clients have.</source>
        <translation>Es gibt noch keinen API-Schlüssel. Stellen Sie einen aus oder importieren Sie die Ihrer Clients.</translation>
    </message>
    <message>
        <source>It has no API key.</source>
        <translation>Der Mandant hat keinen API-Schlüssel.</translation>
    </message>
    <message>
        <source>Keys: %1</source>
        <translation>Schlüssel: %1</translation>
    </message>
    <message>
        <source>The policy file does not use them yet.</source>
        <translation>Die Richtliniendatei verwendet sie noch nicht.</translation>
    </message>
    <message>
        <source>The key was not changed: %1</source>
        <translation>Der Schlüssel wurde nicht geändert: %1</translation>
    </message>
    <message>
        <source>Expire an API Key</source>
        <translation>Ablauf eines API-Schlüssels</translation>
    </message>
    <message>
        <source>Set the expiry</source>
        <translation>Ablauf festlegen</translation>
    </message>
    <message>
        <source>When is the key %1 of %2 to expire? You can change that again later.</source>
        <translation>Wann soll der Schlüssel %1 von %2 ablaufen? Sie können das später wieder ändern.</translation>
    </message>
    <message>
        <source>The expiry of %1 is as it was.</source>
        <translation>Das Ablaufdatum von %1 ist wieder wie zuvor.</translation>
    </message>
    <message>
        <source>The expiry of %1 is set.</source>
        <translation>Das Ablaufdatum von %1 wurde festgelegt.</translation>
    </message>
    <message>
        <source>Revoke an API Key?</source>
        <translation>API-Schlüssel widerrufen?</translation>
    </message>
    <message>
        <source>The key %1 of %2 stops working on all nodes, and its open sockets are closed. This cannot be undone.</source>
        <translation>Der Schlüssel %1 von %2 gilt dann auf keinem Knoten mehr, und seine offenen Sockets werden geschlossen. Das lässt sich nicht rückgängig machen.</translation>
    </message>
    <message>
        <source>Revoke %1</source>
        <translation>%1 widerrufen</translation>
    </message>
    <message>
        <source>The key %1 is revoked.</source>
        <translation>Der Schlüssel %1 wurde widerrufen.</translation>
    </message>
    <message>
        <source>Import API Keys, with Columns Headed tenant and key</source>
        <translation>API-Schlüssel importieren, mit den Spalten tenant und key</translation>
    </message>
    <message>
        <source>CSV (*.csv *.tsv *.txt);;All files (*)</source>
        <translation>CSV (*.csv *.tsv *.txt);;Alle Dateien (*)</translation>
    </message>
    <message>
        <source>Keys imported: %1. Already there: %2.</source>
        <translation>Importierte Schlüssel: %1. Schon vorhanden: %2.</translation>
    </message>
    <message>
        <source>The import failed: %1</source>
        <translation>Der Import ist fehlgeschlagen: %1</translation>
    </message>
</context>
<context>
    <name>headgate::AttachDialog</name>
    <message>
        <source>Attach to a Gateway</source>
        <translation>Mit einem Gateway verbinden</translation>
    </message>
    <message>
        <source>Admin &amp;URL</source>
        <translation>Admin-&amp;URL</translation>
    </message>
    <message>
        <source>&amp;Token</source>
        <translation>&amp;Token</translation>
    </message>
    <message>
        <source>Kept only while the console is attached</source>
        <translation>Wird nur behalten, solange die Konsole verbunden ist</translation>
    </message>
    <message>
        <source>Token &amp;file</source>
        <translation>Token-&amp;Datei</translation>
    </message>
    <message>
        <source>In place of the token</source>
        <translation>Anstelle des Tokens</translation>
    </message>
    <message>
        <source>&amp;CA file</source>
        <translation>&amp;CA-Datei</translation>
    </message>
    <message>
        <source>For https:// with a private authority</source>
        <translation>Für https:// mit einer privaten Zertifizierungsstelle</translation>
    </message>
    <message>
        <source>&amp;Attach</source>
        <translation>&amp;Verbinden</translation>
    </message>
    <message>
        <source>The gateway must run with --admin and --admin-token-file. Use https:// or an SSH tunnel if it is on another machine.</source>
        <translation>Das Gateway muss mit --admin und --admin-token-file laufen. Nutzen Sie https:// oder einen SSH-Tunnel, wenn es auf einem anderen Rechner läuft.</translation>
    </message>
    <message>
        <source>Choose a File</source>
        <translation>Datei auswählen</translation>
    </message>
</context>
<context>
    <name>headgate::AttentionCard</name>
    <message>
        <source>Start</source>
        <translation>Starten</translation>
    </message>
    <message>
        <source>Show %1 more</source>
        <translation>%1 weitere anzeigen</translation>
    </message>
    <message>
        <source>Show fewer. Clients lists the other %1.</source>
        <translation>Weniger anzeigen. Die übrigen %1 stehen unter Clients.</translation>
    </message>
    <message>
        <source>Show fewer</source>
        <translation>Weniger anzeigen</translation>
    </message>
    <message>
        <source>Unknown</source>
        <translation>Unbekannt</translation>
    </message>
    <message>
        <source>The gateway does not answer.</source>
        <translation>Das Gateway antwortet nicht.</translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation>Gestoppt</translation>
    </message>
    <message>
        <source>The gateway is not running. What you see is its history.</source>
        <translation>Das Gateway läuft nicht. Sie sehen seinen Verlauf.</translation>
    </message>
    <message>
        <source>Quiet</source>
        <translation>Ruhig</translation>
    </message>
    <message>
        <source>Nothing needs attention.</source>
        <translation>Kein Handlungsbedarf.</translation>
    </message>
</context>
<context>
    <name>headgate::BanList</name>
    <message>
        <source>Bans</source>
        <translation>Banne</translation>
    </message>
    <message>
        <source>Who</source>
        <translation>Wer</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Where</source>
        <translation>Wo</translation>
    </message>
    <message>
        <source>Bans in a row</source>
        <translation>Banne in Folge</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>Bis</translation>
    </message>
    <message>
        <source>Left</source>
        <translation>Restzeit</translation>
    </message>
    <message>
        <source>New policy…</source>
        <translation>Neue Richtlinie…</translation>
    </message>
    <message>
        <source>Lift</source>
        <translation>Aufheben</translation>
    </message>
    <message>
        <source>The bans cannot be read: %1.</source>
        <translation>Die Banne sind nicht lesbar: %1.</translation>
    </message>
    <message>
        <source>No policy bans anyone. Choose a ban in a policy&apos;s sentence, or add one from a recipe.</source>
        <translation>Keine Richtlinie bannt jemanden. Wählen Sie einen Bann im Satz einer Richtlinie, oder fügen Sie eine aus einem Rezept hinzu.</translation>
    </message>
    <message>
        <source>Nobody is banned.</source>
        <translation>Niemand ist gebannt.</translation>
    </message>
    <message>
        <source>No banned key fits this search. Type the whole of a secret one, such as a username.</source>
        <translation>Kein gebannter Schlüssel passt zur Suche. Geheime Schlüssel, etwa Benutzernamen, müssen Sie vollständig eingeben.</translation>
    </message>
    <message>
        <source>The first %1 of %2. Search for the others.</source>
        <translation>Die ersten %1 von %2. Die übrigen findet die Suche.</translation>
    </message>
    <message>
        <source>Banned: %1. A key whose ban is lifted starts afresh.</source>
        <translation>Gebannt: %1. Ein Schlüssel, dessen Bann aufgehoben wird, beginnt von vorn.</translation>
    </message>
    <message>
        <source>Would be banned</source>
        <translation>Wäre gebannt</translation>
    </message>
    <message>
        <source>Banned</source>
        <translation>Gebannt</translation>
    </message>
    <message>
        <source>All routes</source>
        <translation>Alle Routen</translation>
    </message>
    <message>
        <source>The policy&apos;s routes</source>
        <translation>Die Routen der Richtlinie</translation>
    </message>
</context>
<context>
    <name>headgate::Banner</name>
    <message>
        <source>Dismiss</source>
        <translation>Ausblenden</translation>
    </message>
</context>
<context>
    <name>headgate::CellModel</name>
    <message>
        <source>At most %1</source>
        <translation>Höchstens %1</translation>
    </message>
    <message>
        <source>would be %1</source>
        <translation>wären %1</translation>
    </message>
    <message>
        <source>%1 (would be %2)</source>
        <translation>%1 (wären %2)</translation>
    </message>
</context>
<context>
    <name>headgate::ClientActivity</name>
    <message>
        <source>What the client did</source>
        <translation>Was der Client getan hat</translation>
    </message>
    <message>
        <source>Events</source>
        <translation>Ereignisse</translation>
    </message>
    <message>
        <source>Routes</source>
        <translation>Routen</translation>
    </message>
    <message>
        <source>Addresses</source>
        <translation>Adressen</translation>
    </message>
    <message>
        <source>Open sockets</source>
        <translation>Offene Sockets</translation>
    </message>
    <message>
        <source>Changes</source>
        <translation>Änderungen</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>Zeit</translation>
    </message>
    <message>
        <source>What</source>
        <translation>Was</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Why</source>
        <translation>Warum</translation>
    </message>
    <message>
        <source>Times</source>
        <translation>Anzahl</translation>
    </message>
    <message>
        <source>Route</source>
        <translation>Route</translation>
    </message>
    <message>
        <source>Sent</source>
        <translation>Gesendet</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Its addresses or tenants</source>
        <translation>Seine Adressen oder Mandanten</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Since</source>
        <translation>Seit</translation>
    </message>
    <message>
        <source>Path</source>
        <translation>Pfad</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>By</source>
        <translation>Von</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>Grund</translation>
    </message>
    <message>
        <source>All its events</source>
        <translation>Alle Ereignisse</translation>
    </message>
    <message>
        <source>Nothing was refused in this range.</source>
        <translation>In diesem Zeitraum wurde nichts abgelehnt.</translation>
    </message>
    <message>
        <source>It sent nothing in this range.</source>
        <translation>Der Client hat in diesem Zeitraum nichts gesendet.</translation>
    </message>
    <message>
        <source>None in this range.</source>
        <translation>Keine in diesem Zeitraum.</translation>
    </message>
    <message>
        <source>It has no socket open.</source>
        <translation>Der Client hat keinen offenen Socket.</translation>
    </message>
    <message>
        <source>Nothing was changed in this range.</source>
        <translation>In diesem Zeitraum wurde nichts geändert.</translation>
    </message>
    <message>
        <source>Tenants</source>
        <translation>Mandanten</translation>
    </message>
    <message>
        <source>no route</source>
        <translation>keine Route</translation>
    </message>
    <message>
        <source>Open sockets: %1</source>
        <translation>Offene Sockets: %1</translation>
    </message>
    <message>
        <source>API keys</source>
        <translation>API-Schlüssel</translation>
    </message>
</context>
<context>
    <name>headgate::ClientCommands</name>
    <message>
        <source>&amp;Open %1</source>
        <translation>%1 ö&amp;ffnen</translation>
    </message>
    <message>
        <source>Show Its &amp;Events</source>
        <translation>Seine &amp;Ereignisse anzeigen</translation>
    </message>
    <message>
        <source>E&amp;xclude Its Events</source>
        <translation>Seine Ereignisse aus&amp;blenden</translation>
    </message>
    <message>
        <source>&amp;Give More…</source>
        <translation>Limit er&amp;höhen…</translation>
    </message>
    <message>
        <source>Change &amp;Tier…</source>
        <translation>S&amp;tufe ändern…</translation>
    </message>
    <message>
        <source>&amp;Reset…</source>
        <translation>&amp;Zurücksetzen…</translation>
    </message>
    <message>
        <source>&amp;Block…</source>
        <translation>&amp;Sperren…</translation>
    </message>
    <message>
        <source>Un&amp;block</source>
        <translation>Ent&amp;sperren</translation>
    </message>
    <message>
        <source>Exe&amp;mpt…</source>
        <translation>&amp;Ausnehmen…</translation>
    </message>
    <message>
        <source>End Its Exe&amp;mption</source>
        <translation>&amp;Ausnahme beenden</translation>
    </message>
    <message>
        <source>Un&amp;pin</source>
        <translation>&amp;Lösen</translation>
    </message>
    <message>
        <source>&amp;Pin</source>
        <translation>A&amp;nheften</translation>
    </message>
    <message>
        <source>&amp;Label…</source>
        <translation>Bes&amp;chriften…</translation>
    </message>
    <message>
        <source>&amp;Copy Its Name</source>
        <translation>Namen &amp;kopieren</translation>
    </message>
    <message>
        <source>%1 has no counter of its own that could be changed.</source>
        <translation>%1 hat keinen eigenen Zähler, der sich ändern ließe.</translation>
    </message>
    <message>
        <source>No policy counts by tenant, so this cannot be done to %1. Use its addresses, or add a policy whose key is the tenant.</source>
        <translation>Keine Richtlinie zählt nach Mandant, daher ist das für %1 nicht möglich. Verwenden Sie seine Adressen, oder legen Sie eine Richtlinie mit dem Mandanten als Schlüssel an.</translation>
    </message>
    <message>
        <source>Nothing that was done to %1 alone is in force. Its limits say where their values come from.</source>
        <translation>Speziell für %1 ist keine Aktion aktiv. Bei den Limits steht, woher ihre Werte kommen.</translation>
    </message>
    <message>
        <source>No longer blocked: %1.</source>
        <translation>Nicht mehr gesperrt: %1.</translation>
    </message>
    <message>
        <source>No longer exempt: %1.</source>
        <translation>Nicht mehr ausgenommen: %1.</translation>
    </message>
    <message>
        <source>No longer pinned: %1.</source>
        <translation>Nicht mehr angeheftet: %1.</translation>
    </message>
    <message>
        <source>No longer labelled: %1.</source>
        <translation>Nicht mehr beschriftet: %1.</translation>
    </message>
    <message>
        <source>No longer banned by %1: %2.</source>
        <translation>Nicht mehr von %1 gebannt: %2.</translation>
    </message>
    <message>
        <source>No ban was lifted: %1.</source>
        <translation>Kein Bann wurde aufgehoben: %1.</translation>
    </message>
    <message>
        <source>This console has a read-only token, so it can change nothing.</source>
        <translation>Diese Konsole hat ein Nur-Lese-Token und kann daher nichts ändern.</translation>
    </message>
</context>
<context>
    <name>headgate::ClientDetail</name>
    <message>
        <source>Its limits</source>
        <translation>Seine Limits</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>Limit</translation>
    </message>
    <message>
        <source>Used now</source>
        <translation>Verbrauch</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Set by</source>
        <translation>Quelle</translation>
    </message>
    <message>
        <source>Choose a client to see its limits, and what it did.</source>
        <translation>Wählen Sie einen Client, um seine Limits und seinen Verkehr zu sehen.</translation>
    </message>
    <message>
        <source>No limit counts by this client.</source>
        <translation>Kein Limit zählt nach diesem Client.</translation>
    </message>
    <message>
        <source>&amp;Give More…</source>
        <translation>Limit er&amp;höhen…</translation>
    </message>
    <message>
        <source>no counter now</source>
        <translation>zurzeit kein Zähler</translation>
    </message>
    <message>
        <source>%1, no limit</source>
        <translation>%1, ohne Limit</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 von %2</translation>
    </message>
    <message>
        <source>%1 of %2, at %3</source>
        <translation>%1 von %2, bei %3</translation>
    </message>
    <message>
        <source>Action until %1</source>
        <translation>Aktion bis %1</translation>
    </message>
    <message>
        <source>%1, watching</source>
        <translation>%1, beobachtend</translation>
    </message>
    <message>
        <source>Go to &amp;Policy</source>
        <translation>Zur &amp;Richtlinie</translation>
    </message>
    <message>
        <source>Resets</source>
        <translation>Beginnt neu</translation>
    </message>
    <message>
        <source>in %1</source>
        <translation>in %1</translation>
    </message>
    <message>
        <source>Banned until %1</source>
        <translation>Gebannt bis %1</translation>
    </message>
</context>
<context>
    <name>headgate::ClientHeader</name>
    <message>
        <source>Block…</source>
        <translation>Sperren…</translation>
    </message>
    <message>
        <source>More commands</source>
        <translation>Weitere Befehle</translation>
    </message>
    <message>
        <source>Give more…</source>
        <translation>Erhöhen…</translation>
    </message>
    <message>
        <source>Reset…</source>
        <translation>Zurücksetzen…</translation>
    </message>
    <message>
        <source>Tier…</source>
        <translation>Stufe…</translation>
    </message>
    <message>
        <source>Tier: %1</source>
        <translation>Stufe: %1</translation>
    </message>
    <message>
        <source>Unblock</source>
        <translation>Entsperren</translation>
    </message>
    <message>
        <source>Blocked</source>
        <translation>Gesperrt</translation>
    </message>
    <message>
        <source>Exempt</source>
        <translation>Ausgenommen</translation>
    </message>
    <message>
        <source>Being limited</source>
        <translation>Wird begrenzt</translation>
    </message>
    <message>
        <source>Was limited</source>
        <translation>Wurde begrenzt</translation>
    </message>
    <message>
        <source>Would be limited</source>
        <translation>Über Limit</translation>
    </message>
    <message>
        <source>Near a limit</source>
        <translation>Nahe am Limit</translation>
    </message>
    <message>
        <source>Within its limits</source>
        <translation>Im Rahmen</translation>
    </message>
    <message>
        <source>Idle</source>
        <translation>Inaktiv</translation>
    </message>
    <message>
        <source>It sent nothing in this range. It was last seen at %1.</source>
        <translation>In diesem Zeitraum kam nichts von diesem Client. Zuletzt gesehen: %1.</translation>
    </message>
    <message>
        <source>It has sent nothing that history knows of.</source>
        <translation>Im Verlauf gibt es keinen Verkehr von diesem Client.</translation>
    </message>
    <message>
        <source>It sent %1 in this range, and nothing was refused.</source>
        <translation>In diesem Zeitraum gesendet: %1. Nichts wurde abgelehnt.</translation>
    </message>
    <message>
        <source>Its fullest limit is %1, at %2 now.</source>
        <translation>Am stärksten ausgelastet ist %1, zurzeit zu %2.</translation>
    </message>
    <message>
        <source>The gateway refused %2 of the %1 that it sent in this range.</source>
        <translation>Das Gateway hat in diesem Zeitraum %2 von %1 abgelehnt.</translation>
    </message>
    <message>
        <source>The gateway would have refused %2 of the %1 that it sent in this range.</source>
        <translation>Das Gateway hätte in diesem Zeitraum %2 von %1 abgelehnt.</translation>
    </message>
    <message>
        <source>No limit of its own did that; its events say what did.</source>
        <translation>Das lag an keinem eigenen Limit; die Ereignisse nennen den Grund.</translation>
    </message>
    <message>
        <source>The limit %2 accounts for %1.</source>
        <translation>Das Limit %2 hat %1 davon verursacht.</translation>
    </message>
    <message>
        <source>The last was at about %1.</source>
        <translation>Zuletzt gegen %1.</translation>
    </message>
    <message>
        <source>The limit %2 accounts for %1. It is now %3, set by %4.</source>
        <translation>Das Limit %2 hat %1 davon verursacht. Es liegt jetzt bei %3 (Quelle: %4).</translation>
    </message>
    <message>
        <source>Lift ban</source>
        <translation>Bann aufheben</translation>
    </message>
    <message>
        <source>%1 has banned it until %2.</source>
        <translation>%1 hat den Client bis %2 gebannt.</translation>
    </message>
    <message>
        <source>Banned</source>
        <translation>Gebannt</translation>
    </message>
    <message>
        <source>At a limit</source>
        <translation>Am Limit</translation>
    </message>
</context>
<context>
    <name>headgate::ClientList</name>
    <message>
        <source>Clients</source>
        <translation>Clients</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Tier</source>
        <translation>Stufe</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>There were more clients than history keeps, so only the heaviest are listed.</source>
        <translation>Es gab mehr Clients, als der Verlauf behält. Nur die aktivsten sind aufgeführt.</translation>
    </message>
    <message>
        <source>No client in history fits this search.</source>
        <translation>Kein Client im Verlauf passt zu dieser Suche.</translation>
    </message>
    <message>
        <source>No client has come yet. Send a request through the gateway.</source>
        <translation>Bisher kam kein Client. Senden Sie eine Anfrage durch das Gateway.</translation>
    </message>
    <message>
        <source>idle</source>
        <translation>inaktiv</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>Tenants: %1, of which %2 active</source>
        <translation>Mandanten: %1, davon %2 aktiv</translation>
    </message>
    <message>
        <source>Addresses: %1, of which %2 active</source>
        <translation>Adressen: %1, davon %2 aktiv</translation>
    </message>
    <message>
        <source>Nothing says what a tenant is yet. Set that under Policies, General.</source>
        <translation>Noch ist nicht festgelegt, was ein Mandant ist. Das geht unter Richtlinien, Allgemein.</translation>
    </message>
    <message>
        <source>Usage</source>
        <translation>Auslastung</translation>
    </message>
    <message>
        <source>How full its fullest limit is now</source>
        <translation>Aktuelle Auslastung des am stärksten genutzten Limits</translation>
    </message>
</context>
<context>
    <name>headgate::ClientsPage</name>
    <message>
        <source>What is listed</source>
        <translation>Was aufgelistet wird</translation>
    </message>
    <message>
        <source>Tenants</source>
        <translation>Mandanten</translation>
    </message>
    <message>
        <source>Addresses</source>
        <translation>Adressen</translation>
    </message>
    <message>
        <source>Blocked and changed</source>
        <translation>Gesperrt und geändert</translation>
    </message>
    <message>
        <source>Counters</source>
        <translation>Zähler</translation>
    </message>
    <message>
        <source>A name, a label, an address, or paste an API key</source>
        <translation>Name, Beschriftung, Adresse oder API-Schlüssel</translation>
    </message>
    <message>
        <source>Usage</source>
        <translation>Verbrauch</translation>
    </message>
    <message>
        <source>API keys</source>
        <translation>API-Schlüssel</translation>
    </message>
    <message>
        <source>Bans</source>
        <translation>Banne</translation>
    </message>
</context>
<context>
    <name>headgate::ConfirmNodesDialog</name>
    <message>
        <source>Include Nodes</source>
        <translation>Knoten einbeziehen</translation>
    </message>
    <message>
        <source>Admin URL of %1</source>
        <translation>Admin-URL von %1</translation>
    </message>
    <message>
        <source>It runs without an admin API</source>
        <translation>Er läuft ohne Admin-API</translation>
    </message>
    <message>
        <source>The same as for this gateway</source>
        <translation>Dasselbe wie für dieses Gateway</translation>
    </message>
    <message>
        <source>Their admin token</source>
        <translation>Das Admin-Token der Knoten</translation>
    </message>
    <message>
        <source>&amp;Token</source>
        <translation>&amp;Token</translation>
    </message>
    <message>
        <source>Send the token and include them</source>
        <translation>Token senden und einbeziehen</translation>
    </message>
    <message>
        <source>Include these nodes</source>
        <translation>Diese Knoten einbeziehen</translation>
    </message>
    <message>
        <source>Each has stated its address in Redis, and the console will send the admin token there. Check that the addresses are yours, and change any that this machine reaches in another way.</source>
        <translation>Jeder hat seine Adresse in Redis hinterlegt, und die Konsole sendet das Admin-Token dorthin. Prüfen Sie, ob die Adressen Ihnen gehören, und ändern Sie jede, die dieser Rechner auf anderem Weg erreicht.</translation>
    </message>
</context>
<context>
    <name>headgate::CounterList</name>
    <message>
        <source>Counters</source>
        <translation>Zähler</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>Schlüssel</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Tier</source>
        <translation>Stufe</translation>
    </message>
    <message>
        <source>Used</source>
        <translation>Verbraucht</translation>
    </message>
    <message>
        <source>Of limit</source>
        <translation>Vom Limit</translation>
    </message>
    <message>
        <source>Resets in</source>
        <translation>Frei in</translation>
    </message>
    <message>
        <source>Give more…</source>
        <translation>Erhöhen…</translation>
    </message>
    <message>
        <source>Reset…</source>
        <translation>Zurücksetzen…</translation>
    </message>
    <message>
        <source>Exempt…</source>
        <translation>Ausnehmen…</translation>
    </message>
    <message>
        <source>Block…</source>
        <translation>Sperren…</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 von %2</translation>
    </message>
    <message>
        <source>%1, no limit</source>
        <translation>%1, ohne Limit</translation>
    </message>
    <message>
        <source>The first %1 of %2 counters</source>
        <translation>Die ersten %1 von %2 Zählern</translation>
    </message>
    <message>
        <source>Counters: %1</source>
        <translation>Zähler: %1</translation>
    </message>
    <message>
        <source>No counter is in use now. One appears with the first request that a policy counts.</source>
        <translation>Zurzeit ist kein Zähler aktiv. Ein Zähler entsteht mit der ersten Anfrage, die eine Richtlinie zählt.</translation>
    </message>
    <message>
        <source>No counter in use fits this search.</source>
        <translation>Kein aktiver Zähler passt zu dieser Suche.</translation>
    </message>
</context>
<context>
    <name>headgate::DemandChart</name>
    <message>
        <source>Demand against the limit</source>
        <translation>Bedarf und Limit</translation>
    </message>
    <message>
        <source>Allowed</source>
        <translation>Erlaubt</translation>
    </message>
    <message>
        <source>Would refuse</source>
        <translation>Über Limit</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Nothing was asked of it in this range.</source>
        <translation>In diesem Zeitraum gab es keinen Bedarf.</translation>
    </message>
    <message>
        <source>%1: demand against the limit</source>
        <translation>%1: Bedarf und Limit</translation>
    </message>
    <message>
        <source>summed from the start of this range</source>
        <translation>ab Beginn des Zeitraums summiert</translation>
    </message>
    <message>
        <source>%1: demand</source>
        <translation>%1: Bedarf</translation>
    </message>
</context>
<context>
    <name>headgate::DesktopNotices</name>
    <message>
        <source>Desktop &amp;Notices</source>
        <translation>Desktop-&amp;Benachrichtigungen</translation>
    </message>
    <message>
        <source>%1 Further alerts: %2.</source>
        <translation>%1 Weitere Meldungen: %2.</translation>
    </message>
</context>
<context>
    <name>headgate::EventDetail</name>
    <message>
        <source>Choose an event to see why it happened.</source>
        <translation>Wählen Sie ein Ereignis, um seinen Grund zu sehen.</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Route</source>
        <translation>Route</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>The client got</source>
        <translation>Der Client erhielt</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>Zeit</translation>
    </message>
    <message>
        <source>Times</source>
        <translation>Anzahl</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>Request</source>
        <translation>Anfrage</translation>
    </message>
    <message>
        <source>Limit set by</source>
        <translation>Quelle des Limits</translation>
    </message>
    <message>
        <source>Node</source>
        <translation>Knoten</translation>
    </message>
    <message>
        <source>By</source>
        <translation>Von</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>Grund</translation>
    </message>
    <message>
        <source>Give more…</source>
        <translation>Erhöhen…</translation>
    </message>
    <message>
        <source>Block…</source>
        <translation>Sperren…</translation>
    </message>
    <message>
        <source>Open client</source>
        <translation>Client öffnen</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>Kopieren</translation>
    </message>
    <message>
        <source>%1, in this range</source>
        <translation>%1 in diesem Zeitraum</translation>
    </message>
    <message>
        <source>%1 since %2</source>
        <translation>%1 seit %2</translation>
    </message>
    <message>
        <source>It was served, with a warning in its response.</source>
        <translation>Der Client wurde bedient, mit einer Warnung in der Antwort.</translation>
    </message>
    <message>
        <source>It was served, since this limit only watches.</source>
        <translation>Der Client wurde bedient, da dieses Limit nur beobachtet.</translation>
    </message>
    <message>
        <source>It was told nothing.</source>
        <translation>Der Client erhielt keine Antwort.</translation>
    </message>
    <message>
        <source>Close %1</source>
        <translation>Close-Code %1</translation>
    </message>
    <message>
        <source>Reply %1</source>
        <translation>Antwort %1</translation>
    </message>
    <message>
        <source>Go to policy</source>
        <translation>Zur Richtlinie</translation>
    </message>
    <message>
        <source>Limit this route…</source>
        <translation>Route begrenzen…</translation>
    </message>
    <message>
        <source>Lift ban</source>
        <translation>Bann aufheben</translation>
    </message>
    <message>
        <source>Request id</source>
        <translation>Anfrage-ID</translation>
    </message>
    <message>
        <source>Protocol</source>
        <translation>Protokoll</translation>
    </message>
    <message>
        <source>Call</source>
        <translation>Aufruf</translation>
    </message>
    <message>
        <source>A reply in %1</source>
        <translation>Eine Antwort in %1</translation>
    </message>
    <message>
        <source>RESOURCE_EXHAUSTED, in place of HTTP %1</source>
        <translation>RESOURCE_EXHAUSTED, anstelle von HTTP %1</translation>
    </message>
    <message>
        <source>A gRPC status, in place of HTTP %1</source>
        <translation>Ein gRPC-Status, anstelle von HTTP %1</translation>
    </message>
</context>
<context>
    <name>headgate::EventsPage</name>
    <message>
        <source>Events</source>
        <translation>Ereignisse</translation>
    </message>
    <message>
        <source>Export Events</source>
        <translation>Ereignisse exportieren</translation>
    </message>
    <message>
        <source>CSV or JSON Lines (*.csv *.jsonl)</source>
        <translation>CSV oder JSON Lines (*.csv *.jsonl)</translation>
    </message>
    <message>
        <source>The events were not exported: %1</source>
        <translation>Die Ereignisse wurden nicht exportiert: %1</translation>
    </message>
    <message>
        <source>Pause</source>
        <translation>Anhalten</translation>
    </message>
    <message>
        <source>Events over time</source>
        <translation>Ereignisse im Zeitverlauf</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>Zeit</translation>
    </message>
    <message>
        <source>Who</source>
        <translation>Wer</translation>
    </message>
    <message>
        <source>What</source>
        <translation>Was</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Times</source>
        <translation>Anzahl</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>Exportieren…</translation>
    </message>
    <message>
        <source>Resume</source>
        <translation>Fortsetzen</translation>
    </message>
    <message>
        <source>The last term is left out: %1</source>
        <translation>Der letzte Begriff wird ignoriert: %1</translation>
    </message>
    <message>
        <source>Events: %1</source>
        <translation>Ereignisse: %1</translation>
    </message>
    <message>
        <source>%1, of which %2 are only counted</source>
        <translation>%1, davon %2 nur gezählt</translation>
    </message>
    <message>
        <source>%1; the newest %2 rows are listed</source>
        <translation>%1; die neuesten %2 Zeilen sind aufgeführt</translation>
    </message>
    <message>
        <source>Nothing was refused or changed in this range. Choose a longer one to look further back.</source>
        <translation>In diesem Zeitraum wurde nichts abgelehnt oder geändert. Wählen Sie einen längeren, um weiter zurückzusehen.</translation>
    </message>
    <message>
        <source>No event in this range fits the filter. Remove a term, or choose a longer range.</source>
        <translation>Kein Ereignis in diesem Zeitraum passt zum Filter. Entfernen Sie einen Begriff, oder wählen Sie einen längeren Zeitraum.</translation>
    </message>
    <message>
        <source>The events of this range and filter are in %1.</source>
        <translation>Die Ereignisse dieses Zeitraums und Filters stehen in %1.</translation>
    </message>
    <message>
        <source>Warned, or would refuse</source>
        <translation>Gewarnt oder über Limit</translation>
    </message>
</context>
<context>
    <name>headgate::ExpiryChoice</name>
    <message>
        <source>Choose one, or type a time such as 45d, or a date such as 2027-01-31.</source>
        <translation>Wählen Sie aus, oder geben Sie eine Dauer wie 45d oder ein Datum wie 2027-01-31 ein.</translation>
    </message>
    <message>
        <source>Now</source>
        <translation>Jetzt</translation>
    </message>
    <message>
        <source>Never</source>
        <translation>Nie</translation>
    </message>
    <message>
        <source>In 1 day</source>
        <translation>In 1 Tag</translation>
    </message>
    <message>
        <source>In 30 days</source>
        <translation>In 30 Tagen</translation>
    </message>
    <message>
        <source>In 90 days</source>
        <translation>In 90 Tagen</translation>
    </message>
    <message>
        <source>In 1 year</source>
        <translation>In 1 Jahr</translation>
    </message>
</context>
<context>
    <name>headgate::FacetList</name>
    <message>
        <source>Values to filter by</source>
        <translation>Werte zum Filtern</translation>
    </message>
    <message>
        <source>&amp;Only These</source>
        <translation>&amp;Nur diese</translation>
    </message>
    <message>
        <source>E&amp;xclude These</source>
        <translation>Diese aus&amp;blenden</translation>
    </message>
    <message>
        <source>Code</source>
        <translation>Code</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Route</source>
        <translation>Route</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>Art</translation>
    </message>
    <message>
        <source>Node</source>
        <translation>Knoten</translation>
    </message>
</context>
<context>
    <name>headgate::FilterField</name>
    <message>
        <source>Filter events</source>
        <translation>Ereignisse filtern</translation>
    </message>
    <message>
        <source>Filter, such as code:4004 tenant:acme -policy:login</source>
        <translation>Filter, etwa code:4004 tenant:acme -policy:login</translation>
    </message>
    <message>
        <source>Remove %1 from the filter</source>
        <translation>%1 aus dem Filter entfernen</translation>
    </message>
</context>
<context>
    <name>headgate::Finder</name>
    <message>
        <source>Find a client, a policy or a command</source>
        <translation>Client, Richtlinie oder Befehl suchen</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Tier</source>
        <translation>Stufe</translation>
    </message>
    <message>
        <source>Route</source>
        <translation>Route</translation>
    </message>
    <message>
        <source>Command</source>
        <translation>Befehl</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>Nothing has that in its name.</source>
        <translation>Keine Treffer für diesen Namen.</translation>
    </message>
    <message>
        <source>Setting</source>
        <translation>Einstellung</translation>
    </message>
    <message>
        <source>Request id</source>
        <translation>Anfrage-ID</translation>
    </message>
</context>
<context>
    <name>headgate::FindingsView</name>
    <message>
        <source>Test results</source>
        <translation>Testergebnisse</translation>
    </message>
    <message>
        <source>Testing…</source>
        <translation>Test läuft…</translation>
    </message>
    <message>
        <source>Fine</source>
        <translation>In Ordnung</translation>
    </message>
    <message>
        <source>Problem</source>
        <translation>Problem</translation>
    </message>
</context>
<context>
    <name>headgate::FirstRunPage</name>
    <message>
        <source>Welcome to Headgate</source>
        <translation>Willkommen bei Headgate</translation>
    </message>
    <message>
        <source>Headgate stands in front of your API, and keeps each client within its limits.</source>
        <translation>Headgate steht vor Ihrer API und sorgt dafür, dass jeder Client seine Limits einhält.</translation>
    </message>
    <message>
        <source>Try the &amp;demo</source>
        <translation>De&amp;mo ausprobieren</translation>
    </message>
    <message>
        <source>Watch a built-in API and its clients run into their limits.</source>
        <translation>Sehen Sie zu, wie die Clients einer eingebauten API an ihre Limits stoßen.</translation>
    </message>
    <message>
        <source>Protect my &amp;API</source>
        <translation>Meine A&amp;PI schützen</translation>
    </message>
    <message>
        <source>Give its URL, pick a preset, and see your first 429.</source>
        <translation>URL angeben, Vorlage wählen und die erste 429 sehen.</translation>
    </message>
    <message>
        <source>&amp;Open a policy file…</source>
        <translation>Richtliniendatei ö&amp;ffnen…</translation>
    </message>
    <message>
        <source>Protect my API</source>
        <translation>Meine API schützen</translation>
    </message>
    <message>
        <source>&amp;Back</source>
        <translation>&amp;Zurück</translation>
    </message>
    <message>
        <source>The gateway is running</source>
        <translation>Das Gateway läuft</translation>
    </message>
    <message>
        <source>Command to try the gateway</source>
        <translation>Befehl zum Ausprobieren des Gateways</translation>
    </message>
    <message>
        <source>&amp;Copy</source>
        <translation>&amp;Kopieren</translation>
    </message>
    <message>
        <source>&amp;Go to the Overview</source>
        <translation>Zur Ü&amp;bersicht</translation>
    </message>
    <message>
        <source>Point your clients at %1. It forwards to %2.</source>
        <translation>Stellen Sie Ihre Clients auf %1 um. Das Gateway leitet an %2 weiter.</translation>
    </message>
    <message>
        <source>Paste this into a terminal. It sends %1 requests for %2, which is more than the policy “%3” allows.</source>
        <translation>Fügen Sie dies in ein Terminal ein. Es sendet %1 Anfragen an %2, also mehr, als die Richtlinie „%3“ erlaubt.</translation>
    </message>
    <message>
        <source>Paste this into a terminal to send a request through the gateway.</source>
        <translation>Fügen Sie dies in ein Terminal ein, um eine Anfrage durch das Gateway zu senden.</translation>
    </message>
    <message>
        <source>%1 The gateway only watches, so all pass, and Events shows those it would refuse.</source>
        <translation>%1 Das Gateway beobachtet nur: Alle kommen durch, und unter „Ereignisse“ steht, welche es ablehnen würde.</translation>
    </message>
    <message>
        <source>%1 The last ones are refused.</source>
        <translation>%1 Die letzten werden abgelehnt.</translation>
    </message>
    <message>
        <source>%1 allowed, %2 refused.</source>
        <translation>%1 erlaubt, %2 abgelehnt.</translation>
    </message>
    <message>
        <source>Waiting for the first request…</source>
        <translation>Warten auf die erste Anfrage…</translation>
    </message>
    <message>
        <source>%1 Your API failed to answer %2. Is it running?</source>
        <translation>%1 Ihre API hat %2 nicht beantwortet. Läuft sie?</translation>
    </message>
    <message>
        <source>%1 Your API is protected.</source>
        <translation>%1 Ihre API ist geschützt.</translation>
    </message>
    <message>
        <source>A&amp;ttach to a gateway…</source>
        <translation>Mit einem Gateway &amp;verbinden…</translation>
    </message>
    <message>
        <source>Watch and change one that runs on a server.</source>
        <translation>Ein Gateway auf einem Server überwachen und ändern.</translation>
    </message>
    <message>
        <source>Start and &amp;enforce</source>
        <translation>Starten und &amp;durchsetzen</translation>
    </message>
    <message>
        <source>Start &amp;watching</source>
        <translation>Starten und &amp;beobachten</translation>
    </message>
    <message>
        <source>Go on with limits that you already have, in JSON or YAML.</source>
        <translation>Mit vorhandenen Limits in JSON oder YAML weiterarbeiten.</translation>
    </message>
    <message>
        <source>Clients connect to the gateway, which passes on what the limits allow. If you start by watching, nothing is refused until you say so.</source>
        <translation>Clients verbinden sich mit dem Gateway, das weitergibt, was die Limits erlauben. Wenn Sie zunächst beobachten, wird nichts abgelehnt, bis Sie es wollen.</translation>
    </message>
    <message>
        <source>Refuse nothing yet: see what the limits would do, and choose them from your traffic.</source>
        <translation>Noch nichts ablehnen: sehen, was die Limits bewirken würden, und sie am eigenen Verkehr ausrichten.</translation>
    </message>
    <message>
        <source>Choose &amp;limits from the traffic</source>
        <translation>&amp;Limits am Verkehr ausrichten</translation>
    </message>
    <message>
        <source>%1 The limits would have refused %2.</source>
        <translation>%1 Die Limits hätten %2 abgelehnt.</translation>
    </message>
    <message>
        <source>No API key could be issued for a trial: %1</source>
        <translation>Für einen Versuch ließ sich kein API-Schlüssel ausstellen: %1</translation>
    </message>
    <message>
        <source>%1 Its API key lasts an hour. Issue those of your customers on the Clients page.</source>
        <translation>%1 Der API-Schlüssel darin gilt eine Stunde. Schlüssel für Ihre Kunden stellen Sie auf der Seite „Clients“ aus.</translation>
    </message>
</context>
<context>
    <name>headgate::Fleet</name>
    <message>
        <source>the node has left the fleet</source>
        <translation>der Knoten hat den Verbund verlassen</translation>
    </message>
    <message>
        <source>%1 takes too long to answer</source>
        <translation>%1 antwortet zu langsam</translation>
    </message>
    <message>
        <source>it is not serving</source>
        <translation>er ist nicht in Betrieb</translation>
    </message>
    <message>
        <source>%1 leads to another node, %2</source>
        <translation>%1 führt zu einem anderen Knoten, %2</translation>
    </message>
</context>
<context>
    <name>headgate::GatewayMenu</name>
    <message>
        <source>S&amp;witch To</source>
        <translation>&amp;Wechseln zu</translation>
    </message>
    <message>
        <source>&amp;This Computer</source>
        <translation>Dieser &amp;Rechner</translation>
    </message>
    <message>
        <source>The &amp;Demo</source>
        <translation>&amp;Demo</translation>
    </message>
    <message>
        <source>&amp;Attach to a Gateway…</source>
        <translation>Mit einem Gateway &amp;verbinden…</translation>
    </message>
    <message>
        <source>&amp;Forget</source>
        <translation>&amp;Entfernen</translation>
    </message>
    <message>
        <source>Forget %1</source>
        <translation>%1 entfernen</translation>
    </message>
</context>
<context>
    <name>headgate::GatewayPage</name>
    <message>
        <source>Attached to %1</source>
        <translation>Verbunden mit %1</translation>
    </message>
    <message>
        <source>The gateway on this computer</source>
        <translation>Das Gateway auf diesem Rechner</translation>
    </message>
    <message>
        <source>Change…</source>
        <translation>Ändern…</translation>
    </message>
</context>
<context>
    <name>headgate::GatewaySession</name>
    <message>
        <source>The gateway did not start: %1</source>
        <translation>Das Gateway ist nicht gestartet: %1</translation>
    </message>
    <message>
        <source>The settings and their files are reloaded. All connections were kept.</source>
        <translation>Die Einstellungen und ihre Dateien wurden neu geladen. Alle Verbindungen blieben bestehen.</translation>
    </message>
</context>
<context>
    <name>headgate::Headlines</name>
    <message>
        <source>Would refuse</source>
        <translation>Über Limit</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>%1, average</source>
        <translation>%1 im Mittel</translation>
    </message>
    <message>
        <source>Requests</source>
        <translation>Anfragen</translation>
    </message>
    <message>
        <source>Open WebSockets</source>
        <translation>Offene WebSockets</translation>
    </message>
    <message>
        <source>Most WebSockets open</source>
        <translation>Max. offene WebSockets</translation>
    </message>
    <message>
        <source>Upstream p95</source>
        <translation>Upstream p95</translation>
    </message>
    <message>
        <source>Upstream errors</source>
        <translation>Upstream-Fehler</translation>
    </message>
    <message>
        <source>%1 in this range</source>
        <translation>%1 in diesem Zeitraum</translation>
    </message>
    <message>
        <source>%1 of all traffic</source>
        <translation>%1 des Verkehrs</translation>
    </message>
    <message>
        <source>%1 messages a second</source>
        <translation>%1 Nachrichten pro Sekunde</translation>
    </message>
    <message>
        <source>median %1</source>
        <translation>Median %1</translation>
    </message>
    <message>
        <source>nothing was answered</source>
        <translation>keine Antworten</translation>
    </message>
    <message>
        <source>5xx and no response</source>
        <translation>5xx oder keine Antwort</translation>
    </message>
</context>
<context>
    <name>headgate::IssueDialog</name>
    <message>
        <source>Issue an API key</source>
        <translation>API-Schlüssel ausstellen</translation>
    </message>
    <message>
        <source>A request that carries the key counts as its tenant&apos;s, on every node.</source>
        <translation>Eine Anfrage mit diesem Schlüssel zählt auf jedem Knoten für seinen Mandanten.</translation>
    </message>
    <message>
        <source>Issue the key</source>
        <translation>Schlüssel ausstellen</translation>
    </message>
    <message>
        <source>A customer, new or known</source>
        <translation>Ein neuer oder bekannter Kunde</translation>
    </message>
    <message>
        <source>What it is for, such as production</source>
        <translation>Verwendungszweck, etwa Produktion</translation>
    </message>
    <message>
        <source>&amp;Tenant</source>
        <translation>&amp;Mandant</translation>
    </message>
    <message>
        <source>&amp;Name</source>
        <translation>&amp;Name</translation>
    </message>
    <message>
        <source>&amp;Expires</source>
        <translation>&amp;Läuft ab</translation>
    </message>
    <message>
        <source>A tier that you give the tenant later wins over this.</source>
        <translation>Eine Stufe, die Sie dem Mandanten später geben, hat Vorrang.</translation>
    </message>
    <message>
        <source>Tie&amp;r</source>
        <translation>&amp;Stufe</translation>
    </message>
    <message>
        <source>&amp;Billing day</source>
        <translation>&amp;Abrechnungstag</translation>
    </message>
    <message>
        <source>The API key of %1</source>
        <translation>Der API-Schlüssel von %1</translation>
    </message>
    <message>
        <source>Copy it now. It is shown only this once, since the gateway keeps nothing but its digest. A client sends it as %1</source>
        <translation>Kopieren Sie ihn jetzt. Er wird nur dieses eine Mal gezeigt, denn das Gateway behält nur seinen Hashwert. Ein Client sendet ihn als %1</translation>
    </message>
    <message>
        <source>The secret</source>
        <translation>Das Geheimnis</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>Kopieren</translation>
    </message>
    <message>
        <source>Copied</source>
        <translation>Kopiert</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Fertig</translation>
    </message>
    <message>
        <source>As its other keys, or else %1</source>
        <translation>Wie seine anderen Schlüssel, sonst %1</translation>
    </message>
    <message>
        <source>As its other keys</source>
        <translation>Wie seine anderen Schlüssel</translation>
    </message>
    <message>
        <source>The day on which its month starts.</source>
        <translation>Der Tag, an dem der Abrechnungsmonat beginnt.</translation>
    </message>
</context>
<context>
    <name>headgate::Language</name>
    <message>
        <source>L&amp;anguage</source>
        <translation>&amp;Sprache</translation>
    </message>
    <message>
        <source>&amp;System Language</source>
        <translation>&amp;Systemsprache</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>Sprache</translation>
    </message>
    <message>
        <source>The language changes when Headgate is next opened.</source>
        <translation>Die Sprache ändert sich beim nächsten Öffnen von Headgate.</translation>
    </message>
    <message>
        <source>The choice cannot be saved in %1.</source>
        <translation>Die Auswahl lässt sich nicht in %1 speichern.</translation>
    </message>
</context>
<context>
    <name>headgate::LatestEvents</name>
    <message>
        <source>The latest events</source>
        <translation>Die neuesten Ereignisse</translation>
    </message>
    <message>
        <source>All events</source>
        <translation>Alle Ereignisse</translation>
    </message>
    <message>
        <source>Refusals and close codes appear here as they happen.</source>
        <translation>Ablehnungen und Close-Codes erscheinen hier, sobald sie auftreten.</translation>
    </message>
    <message>
        <source>Socket closed</source>
        <translation>Socket geschlossen</translation>
    </message>
    <message>
        <source>Message refused</source>
        <translation>Nachricht abgelehnt</translation>
    </message>
    <message>
        <source>now</source>
        <translation>jetzt</translation>
    </message>
    <message>
        <source>Happening now</source>
        <translation>Aktuell</translation>
    </message>
    <message>
        <source>The last in this range</source>
        <translation>Zuletzt</translation>
    </message>
</context>
<context>
    <name>headgate::LimitField</name>
    <message>
        <source>A number, or “%1”. The arrow keys step it.</source>
        <translation>Eine Zahl oder „%1“. Die Pfeiltasten ändern sie schrittweise.</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>Limit</translation>
    </message>
    <message>
        <source>Limit of the tier %1</source>
        <translation>Limit der Stufe %1</translation>
    </message>
</context>
<context>
    <name>headgate::MainWindow</name>
    <message>
        <source>Se&amp;ttings…</source>
        <translation>Ei&amp;nstellungen…</translation>
    </message>
    <message>
        <source>Headgate</source>
        <translation>Headgate</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>&amp;Datei</translation>
    </message>
    <message>
        <source>Export &amp;Deployment…</source>
        <translation>Bereitste&amp;llung exportieren…</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>&amp;Beenden</translation>
    </message>
    <message>
        <source>&amp;Gateway</source>
        <translation>Gate&amp;way</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>&amp;Hilfe</translation>
    </message>
    <message>
        <source>&amp;About Headgate</source>
        <translation>Ü&amp;ber Headgate</translation>
    </message>
    <message>
        <source>About Headgate</source>
        <translation>Über Headgate</translation>
    </message>
    <message>
        <source>Headgate %1, a rate-limiting gateway for HTTP and WebSocket APIs.

It is free software under the GNU General Public License, version 3 or later.</source>
        <translation>Headgate %1, ein Gateway zur Ratenbegrenzung für HTTP- und WebSocket-APIs.

Es ist freie Software unter der GNU General Public License, Version 3 oder später.</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>&amp;Ansicht</translation>
    </message>
    <message>
        <source>&amp;System Colours</source>
        <translation>System&amp;farben</translation>
    </message>
    <message>
        <source>&amp;Light</source>
        <translation>&amp;Hell</translation>
    </message>
    <message>
        <source>&amp;Dark</source>
        <translation>&amp;Dunkel</translation>
    </message>
    <message>
        <source>Stop the Gateway?</source>
        <translation>Gateway stoppen?</translation>
    </message>
    <message>
        <source>Import &amp;nginx Configuration…</source>
        <translation>&amp;nginx-Konfiguration importieren…</translation>
    </message>
    <message>
        <source>An attached gateway&apos;s settings are in a file on its own machine.</source>
        <translation>Die Einstellungen eines verbundenen Gateways stehen in einer Datei auf seinem Rechner.</translation>
    </message>
    <message>
        <source>Go back to your own gateway. This one goes on serving.</source>
        <translation>Zurück zu Ihrem eigenen Gateway. Dieses bleibt in Betrieb.</translation>
    </message>
    <message>
        <source>&amp;Detach</source>
        <translation>T&amp;rennen</translation>
    </message>
    <message>
        <source>&amp;Start</source>
        <translation>&amp;Starten</translation>
    </message>
    <message>
        <source>&amp;Stop…</source>
        <translation>&amp;Stoppen…</translation>
    </message>
    <message>
        <source>This stops the gateway on this computer, and its clients lose their connections.</source>
        <translation>Das stoppt das Gateway auf diesem Rechner, und seine Clients verlieren ihre Verbindungen.</translation>
    </message>
    <message>
        <source>Stop the gateway</source>
        <translation>Gateway stoppen</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>&amp;Bearbeiten</translation>
    </message>
    <message>
        <source>&amp;New Policy…</source>
        <translation>&amp;Neue Richtlinie…</translation>
    </message>
    <message>
        <source>&amp;Manual</source>
        <translation>&amp;Handbuch</translation>
    </message>
    <message>
        <source>&amp;Glossary</source>
        <translation>&amp;Glossar</translation>
    </message>
    <message>
        <source>&amp;Tutorial</source>
        <translation>T&amp;utorial</translation>
    </message>
    <message>
        <source>Why Is My &amp;Limit Not Applied?</source>
        <translation>Warum greift mein &amp;Limit nicht?</translation>
    </message>
    <message>
        <source>&amp;Filter Syntax</source>
        <translation>&amp;Filtersyntax</translation>
    </message>
    <message>
        <source>&amp;Keyboard Shortcuts</source>
        <translation>&amp;Tastenkürzel</translation>
    </message>
    <message>
        <source>The &amp;Policy File</source>
        <translation>Die &amp;Richtliniendatei</translation>
    </message>
    <message>
        <source>Its counters are saved.</source>
        <translation>Seine Zähler sind gespeichert.</translation>
    </message>
    <message>
        <source>Its counters may not be saved, since the disk has failed.</source>
        <translation>Seine Zähler sind wegen eines Datenträgerfehlers womöglich nicht gespeichert.</translation>
    </message>
    <message>
        <source>&amp;Reload</source>
        <translation>&amp;Neu laden</translation>
    </message>
    <message>
        <source>Read the settings, certificates and secrets again. No connection is dropped.</source>
        <translation>Einstellungen, Zertifikate und Geheimnisse neu lesen. Keine Verbindung wird getrennt.</translation>
    </message>
</context>
<context>
    <name>headgate::NodeList</name>
    <message>
        <source>Nodes</source>
        <translation>Knoten</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Admin API</source>
        <translation>Admin-API</translation>
    </message>
    <message>
        <source>Started</source>
        <translation>Gestartet</translation>
    </message>
    <message>
        <source>Include…</source>
        <translation>Einbeziehen…</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>Weglassen</translation>
    </message>
    <message>
        <source>The gateway is not running.</source>
        <translation>Das Gateway läuft nicht.</translation>
    </message>
    <message>
        <source>Not included</source>
        <translation>Nicht einbezogen</translation>
    </message>
    <message>
        <source>Joining</source>
        <translation>Verbindet</translation>
    </message>
    <message>
        <source>Answering</source>
        <translation>Antwortet</translation>
    </message>
    <message>
        <source>Not answering</source>
        <translation>Antwortet nicht</translation>
    </message>
    <message>
        <source>none</source>
        <translation>ohne</translation>
    </message>
    <message>
        <source>%1, differs</source>
        <translation>%1, weicht ab</translation>
    </message>
    <message>
        <source>The pages show the sum of those that answer.</source>
        <translation>Die Seiten zeigen die Summe aller, die antworten.</translation>
    </message>
    <message>
        <source>Gateways that share a Redis appear here.</source>
        <translation>Hier erscheinen Gateways, die ein Redis teilen.</translation>
    </message>
    <message>
        <source>File version</source>
        <translation>Dateiversion</translation>
    </message>
</context>
<context>
    <name>headgate::Notices</name>
    <message>
        <source>Nothing was changed: %1</source>
        <translation>Es wurde nichts geändert: %1</translation>
    </message>
</context>
<context>
    <name>headgate::OverviewPage</name>
    <message>
        <source>Traffic</source>
        <translation>Verkehr</translation>
    </message>
    <message>
        <source>a second · drag to choose a time</source>
        <translation>pro Sekunde · Zeitraum per Ziehen wählen</translation>
    </message>
    <message>
        <source>Allowed</source>
        <translation>Erlaubt</translation>
    </message>
    <message>
        <source>Would refuse</source>
        <translation>Über Limit</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Upstream failed</source>
        <translation>Upstream-Fehler</translation>
    </message>
    <message>
        <source>No traffic in this range. Send a request through the gateway, or choose a longer range.</source>
        <translation>Kein Verkehr in diesem Zeitraum. Senden Sie eine Anfrage durch das Gateway, oder wählen Sie einen längeren Zeitraum.</translation>
    </message>
</context>
<context>
    <name>headgate::PageStack</name>
    <message>
        <source>Mend the draft&apos;s mistake first, or discard the draft.</source>
        <translation>Beheben Sie zuerst den Fehler im Entwurf, oder verwerfen Sie den Entwurf.</translation>
    </message>
</context>
<context>
    <name>headgate::PartCards</name>
    <message>
        <source>Listeners</source>
        <translation>Listener</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>Adresse</translation>
    </message>
    <message>
        <source>Upstreams</source>
        <translation>Upstreams</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Calls</source>
        <translation>Aufrufe</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>Fehler</translation>
    </message>
    <message>
        <source>5xx and no response</source>
        <translation>5xx oder keine Antwort</translation>
    </message>
    <message>
        <source>Store</source>
        <translation>Zählerspeicher</translation>
    </message>
    <message>
        <source>There is none yet. Add one in the settings.</source>
        <translation>Es gibt noch keinen. Legen Sie in den Einstellungen einen an.</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>Einstellungen…</translation>
    </message>
    <message>
        <source>Settings: %1</source>
        <translation>Einstellungen: %1</translation>
    </message>
    <message>
        <source>Listening</source>
        <translation>Bereit</translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation>Gestoppt</translation>
    </message>
    <message>
        <source>Not in use</source>
        <translation>Nicht verwendet</translation>
    </message>
    <message>
        <source>Use Redis to share them between nodes.</source>
        <translation>Mit Redis teilen mehrere Knoten die Zähler.</translation>
    </message>
    <message>
        <source>Expired</source>
        <translation>Abgelaufen</translation>
    </message>
    <message>
        <source>Until %1</source>
        <translation>Bis %1</translation>
    </message>
    <message>
        <source>%1 busy</source>
        <translation>%1 laufend</translation>
    </message>
    <message>
        <source>Out</source>
        <translation>Aus</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>Läuft</translation>
    </message>
    <message>
        <source>Not tried</source>
        <translation>Nicht versucht</translation>
    </message>
    <message>
        <source>%1 addresses</source>
        <translation>%1 Adressen</translation>
    </message>
    <message>
        <source>Unknown</source>
        <translation>Unbekannt</translation>
    </message>
</context>
<context>
    <name>headgate::PeakHistogram</name>
    <message>
        <source>now: %1</source>
        <translation>aktuell: %1</translation>
    </message>
    <message>
        <source>Clients by their peak use</source>
        <translation>Clients nach ihrer Spitzenlast</translation>
    </message>
</context>
<context>
    <name>headgate::PoliciesPage</name>
    <message>
        <source>Policies</source>
        <translation>Richtlinien</translation>
    </message>
    <message>
        <source>Routes</source>
        <translation>Routen</translation>
    </message>
    <message>
        <source>Responses</source>
        <translation>Antworten</translation>
    </message>
    <message>
        <source>General</source>
        <translation>Allgemein</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>Text</translation>
    </message>
    <message>
        <source>History</source>
        <translation>Verlauf</translation>
    </message>
    <message>
        <source>Warnings about the draft</source>
        <translation>Warnungen zum Entwurf</translation>
    </message>
    <message>
        <source>Warning: %1</source>
        <translation>Warnung: %1</translation>
    </message>
    <message>
        <source>Parts of the policy file</source>
        <translation>Teile der Richtliniendatei</translation>
    </message>
    <message>
        <source>Import…</source>
        <translation>Importieren…</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>Exportieren…</translation>
    </message>
    <message>
        <source>New policy…</source>
        <translation>Neue Richtlinie…</translation>
    </message>
</context>
<context>
    <name>headgate::PolicyDocument</name>
    <message>
        <source>Changed on the gateway</source>
        <translation>Auf dem Gateway geändert</translation>
    </message>
    <message>
        <source>Someone else has changed %1, which you are editing too. Your draft keeps your value, and applying it would replace theirs.</source>
        <translation>Jemand anderes hat %1 geändert, das auch Sie bearbeiten. Ihr Entwurf behält Ihren Wert, und das Anwenden würde den anderen ersetzen.</translation>
    </message>
    <message>
        <source>Opened</source>
        <translation>Geöffnet</translation>
    </message>
    <message>
        <source>Opened %1</source>
        <translation>%1 geöffnet</translation>
    </message>
    <message>
        <source>Changed without a draft</source>
        <translation>Ohne Entwurf geändert</translation>
    </message>
    <message>
        <source>Applied</source>
        <translation>Angewendet</translation>
    </message>
    <message>
        <source>Rolled back to %1</source>
        <translation>Zurückgekehrt zu %1</translation>
    </message>
    <message>
        <source>The policy file was not reloaded, because that would lose your unsaved changes.</source>
        <translation>Die Richtliniendatei wurde nicht neu geladen, weil Ihre ungespeicherten Änderungen verloren gingen.</translation>
    </message>
    <message>
        <source>Changed in %1</source>
        <translation>In %1 geändert</translation>
    </message>
    <message>
        <source>Someone else changed the policy file first, so your change was not applied. Your draft is kept, and takes in their change: review it, and apply again.</source>
        <translation>Jemand hat die Richtliniendatei zuerst geändert, daher wurde Ihre Änderung nicht angewendet. Ihr Entwurf bleibt erhalten und nimmt die fremde Änderung auf. Prüfen Sie ihn und wenden Sie ihn erneut an.</translation>
    </message>
    <message>
        <source>The history of the policy file was not saved: %1</source>
        <translation>Der Verlauf der Richtliniendatei wurde nicht gespeichert: %1</translation>
    </message>
</context>
<context>
    <name>headgate::PolicyDraft</name>
    <message>
        <source>The text cannot be read. Mend it or undo it to use the forms again.</source>
        <translation>Der Text ist nicht lesbar. Korrigieren Sie ihn oder machen Sie die Änderung rückgängig, um die Formulare wieder zu nutzen.</translation>
    </message>
</context>
<context>
    <name>headgate::PolicyFileActions</name>
    <message>
        <source>None yet</source>
        <translation>Noch keine</translation>
    </message>
    <message>
        <source>Policy files (*.json *.jsonc *.yaml *.yml);;All files (*)</source>
        <translation>Richtliniendateien (*.json *.jsonc *.yaml *.yml);;Alle Dateien (*)</translation>
    </message>
    <message>
        <source>YAML (*.yaml *.yml)</source>
        <translation>YAML (*.yaml *.yml)</translation>
    </message>
    <message>
        <source>JSON (*.json)</source>
        <translation>JSON (*.json)</translation>
    </message>
    <message>
        <source>The Draft Has a Mistake</source>
        <translation>Der Entwurf hat einen Fehler</translation>
    </message>
    <message>
        <source>Edits That Are Not Applied</source>
        <translation>Nicht angewendete Änderungen</translation>
    </message>
    <message>
        <source>Overwrite</source>
        <translation>Überschreiben</translation>
    </message>
    <message>
        <source>Recover Your Edits?</source>
        <translation>Änderungen wiederherstellen?</translation>
    </message>
    <message>
        <source>Recover</source>
        <translation>Wiederherstellen</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>Verwerfen</translation>
    </message>
    <message>
        <source>Not Now</source>
        <translation>Nicht jetzt</translation>
    </message>
    <message>
        <source>Unsaved Changes</source>
        <translation>Ungespeicherte Änderungen</translation>
    </message>
    <message>
        <source>&amp;Open Policy File…</source>
        <translation>Richtliniendatei ö&amp;ffnen…</translation>
    </message>
    <message>
        <source>Open Policy File</source>
        <translation>Richtliniendatei öffnen</translation>
    </message>
    <message>
        <source>Open &amp;Recent</source>
        <translation>&amp;Zuletzt geöffnet</translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation>&amp;Speichern</translation>
    </message>
    <message>
        <source>Save &amp;As…</source>
        <translation>Speichern &amp;unter…</translation>
    </message>
    <message>
        <source>&amp;Import as a Draft…</source>
        <translation>Als Entwurf &amp;importieren…</translation>
    </message>
    <message>
        <source>&amp;Export a Copy…</source>
        <translation>&amp;Kopie exportieren…</translation>
    </message>
    <message>
        <source>Opening %1 applies it, and later changes are saved there.</source>
        <translation>Beim Öffnen wird %1 angewendet, und spätere Änderungen werden dort gespeichert.</translation>
    </message>
    <message>
        <source>It replaces the edits that you have not applied; Undo brings those back.</source>
        <translation>Das ersetzt Ihre nicht angewendeten Änderungen; „Rückgängig“ holt sie zurück.</translation>
    </message>
    <message>
        <source>Import as a Draft</source>
        <translation>Als Entwurf importieren</translation>
    </message>
    <message>
        <source>%1 holds what is applied already.</source>
        <translation>%1 enthält bereits den angewendeten Stand.</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>Anwenden</translation>
    </message>
    <message>
        <source>This is what has changed in %1.</source>
        <translation>Das hat sich in %1 geändert.</translation>
    </message>
    <message>
        <source>Someone else has changed %1. Saving undoes their changes.</source>
        <translation>Jemand anderes hat %1 geändert. Speichern macht diese Änderungen rückgängig.</translation>
    </message>
    <message>
        <source>%1 cannot be edited in place. Saving loses its comments and its layout.</source>
        <translation>%1 muss ganz neu geschrieben werden. Dabei gehen Kommentare und Formatierung verloren.</translation>
    </message>
    <message>
        <source>A copy stays as %1.</source>
        <translation>Eine Kopie bleibt als %1 erhalten.</translation>
    </message>
    <message>
        <source>Overwrite the File?</source>
        <translation>Datei überschreiben?</translation>
    </message>
    <message>
        <source>Save As</source>
        <translation>Speichern unter</translation>
    </message>
    <message>
        <source>Export a Copy</source>
        <translation>Kopie exportieren</translation>
    </message>
    <message>
        <source>%1 is the open file. Give the copy another name.</source>
        <translation>%1 ist die geöffnete Datei. Geben Sie der Kopie einen anderen Namen.</translation>
    </message>
    <message>
        <source>Export Without Them</source>
        <translation>Ohne Änderungen exportieren</translation>
    </message>
    <message>
        <source>Some of your edits are not applied. Should the copy have them?</source>
        <translation>Einige Ihrer Änderungen sind nicht angewendet. Soll die Kopie sie enthalten?</translation>
    </message>
    <message>
        <source>Export With Them</source>
        <translation>Mit Änderungen exportieren</translation>
    </message>
    <message>
        <source>Exported to %1.</source>
        <translation>Nach %1 exportiert.</translation>
    </message>
    <message>
        <source>The console last ended with edits that were not applied. They can come back as a draft, for you to review and apply.</source>
        <translation>Die Konsole wurde zuletzt mit nicht angewendeten Änderungen beendet. Sie lassen sich als Entwurf wiederherstellen, den Sie prüfen und anwenden können.</translation>
    </message>
    <message>
        <source>They were made to %1, which is not open now.</source>
        <translation>Sie betrafen die Datei %1, die jetzt nicht geöffnet ist.</translation>
    </message>
    <message>
        <source>Some of your edits are not applied.</source>
        <translation>Einige Ihrer Änderungen sind nicht angewendet.</translation>
    </message>
    <message>
        <source>Keep for Next Time</source>
        <translation>Für später behalten</translation>
    </message>
    <message>
        <source>Open and apply</source>
        <translation>Öffnen und anwenden</translation>
    </message>
    <message>
        <source>Your edits have a mistake, so only what is applied was saved.</source>
        <translation>Ihre Änderungen haben einen Fehler, daher wurde nur der angewendete Stand gespeichert.</translation>
    </message>
    <message>
        <source>Your edits have a mistake, so only what is applied can be exported.</source>
        <translation>Ihre Änderungen haben einen Fehler, daher lässt sich nur der angewendete Stand exportieren.</translation>
    </message>
    <message>
        <source>There are changes that are in no file.</source>
        <translation>Es gibt Änderungen, die in keiner Datei stehen.</translation>
    </message>
</context>
<context>
    <name>headgate::PolicySentence</name>
    <message>
        <source>Who is counted</source>
        <translation>Wer gezählt wird</translation>
    </message>
    <message>
        <source>Where the limit comes from</source>
        <translation>Woher das Limit kommt</translation>
    </message>
    <message>
        <source>What is counted</source>
        <translation>Was gezählt wird</translation>
    </message>
    <message>
        <source>How it is counted</source>
        <translation>Wie gezählt wird</translation>
    </message>
    <message>
        <source>Window</source>
        <translation>Fenster</translation>
    </message>
    <message>
        <source>Response</source>
        <translation>Antwort</translation>
    </message>
    <message>
        <source>Preview what the client gets</source>
        <translation>Ansehen, was der Client erhält</translation>
    </message>
    <message>
        <source>Vary by tier</source>
        <translation>Nach Stufe staffeln</translation>
    </message>
    <message>
        <source>Choose one, or type a time such as 10s or 15m.</source>
        <translation>Wählen Sie eine Dauer oder geben Sie eine ein, etwa 10s oder 15m.</translation>
    </message>
    <message>
        <source>Allow {key} {limit} {unit} {meter} {window} on {routes}</source>
        <translation>Auf {routes} für {key} {limit} {unit} {meter} {window} erlauben</translation>
    </message>
    <message>
        <source>Allow {key} {limit} {unit} {meter} on {routes}</source>
        <translation>Auf {routes} für {key} {limit} {unit} {meter} erlauben</translation>
    </message>
    <message>
        <source>something else…</source>
        <translation>etwas anderes…</translation>
    </message>
    <message>
        <source>by tier</source>
        <translation>je nach Stufe</translation>
    </message>
    <message>
        <source>the same in all tiers</source>
        <translation>in allen Stufen gleich viele</translation>
    </message>
    <message>
        <source>in any</source>
        <translation>gleitend pro</translation>
    </message>
    <message>
        <source>in each fixed</source>
        <translation>fest pro</translation>
    </message>
    <message>
        <source>refilled every</source>
        <translation>nachgefüllt pro</translation>
    </message>
    <message>
        <source>on average over</source>
        <translation>im Mittel pro</translation>
    </message>
    <message>
        <source>at a time</source>
        <translation>gleichzeitig</translation>
    </message>
    <message>
        <source>second</source>
        <translation>Sekunde</translation>
    </message>
    <message>
        <source>minute</source>
        <translation>Minute</translation>
    </message>
    <message>
        <source>hour</source>
        <translation>Stunde</translation>
    </message>
    <message>
        <source>day</source>
        <translation>Tag</translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation>%1 (%2)</translation>
    </message>
    <message>
        <source>Period</source>
        <translation>Zeitraum</translation>
    </message>
    <message>
        <source>Time zone</source>
        <translation>Zeitzone</translation>
    </message>
    <message>
        <source>Alerts</source>
        <translation>Meldungen</translation>
    </message>
    <message>
        <source>Allow {key} {limit} {unit} {meter} {period} in {zone} on {routes}</source>
        <extracomment>Each {part} is an input. Move them, and do not translate them.</extracomment>
        <translation>Auf {routes} für {key} {limit} {unit} {meter} {period} in {zone} erlauben</translation>
    </message>
    <message>
        <source>in each calendar</source>
        <translation>laut Kalender pro</translation>
    </message>
    <message>
        <source>week</source>
        <translation>Woche</translation>
    </message>
    <message>
        <source>month</source>
        <translation>Monat</translation>
    </message>
    <message>
        <source>another time zone…</source>
        <translation>eine andere Zeitzone…</translation>
    </message>
    <message>
        <source>never</source>
        <translation>nie</translation>
    </message>
    <message>
        <source>at %1</source>
        <translation>bei %1</translation>
    </message>
    <message>
        <source>at other percentages…</source>
        <translation>bei anderen Anteilen…</translation>
    </message>
    <message>
        <source>Ban</source>
        <translation>Bann</translation>
    </message>
    <message>
        <source>Alert {alerts} and beyond the limit, {response} and {ban}</source>
        <translation>Meldung {alerts}; bei Überschreitung {response} und {ban}</translation>
    </message>
    <message>
        <source>Beyond that, {response} and {ban}</source>
        <translation>Bei Überschreitung {response} und {ban}</translation>
    </message>
    <message>
        <source>points, by a price, a table or the response…</source>
        <translation>Punkte, nach Preis, Tabelle oder Antwort…</translation>
    </message>
    <message>
        <source>ban in another way…</source>
        <translation>anders bannen…</translation>
    </message>
    <message>
        <source>Queue</source>
        <translation>Warteschlange</translation>
    </message>
    <message>
        <source>Beyond that, {queue} {response}</source>
        <translation>Bei Überschreitung {queue} {response}</translation>
    </message>
    <message>
        <source>Beyond that, {queue} {response} and {ban}</source>
        <translation>Bei Überschreitung {queue} {response} und {ban}</translation>
    </message>
    <message>
        <source>queue in another way…</source>
        <translation>anders warten lassen…</translation>
    </message>
</context>
<context>
    <name>headgate::PolicyStore</name>
    <message>
        <source>The change is applied, but would not survive a restart: %1</source>
        <translation>Die Änderung ist angewendet, würde aber einen Neustart nicht überstehen: %1</translation>
    </message>
</context>
<context>
    <name>headgate::ProtectForm</name>
    <message>
        <source>A tenant is a customer of your API. Name one by header:NAME, claim:NAME, query:NAME, cookie:NAME, host or ip.</source>
        <translation>Ein Mandant ist ein Kunde Ihrer API. Bestimmen Sie ihn mit header:NAME, claim:NAME, query:NAME, cookie:NAME, host oder ip.</translation>
    </message>
    <message>
        <source>Your &amp;API:</source>
        <translation>Ihre A&amp;PI:</translation>
    </message>
    <message>
        <source>Its URL, such as http://127.0.0.1:3000</source>
        <translation>Ihre URL, etwa http://127.0.0.1:3000</translation>
    </message>
    <message>
        <source>&amp;Listen on:</source>
        <translation>&amp;Lauschen auf:</translation>
    </message>
    <message>
        <source>Where clients will connect, such as 127.0.0.1:8080</source>
        <translation>Wohin sich Clients verbinden, etwa 127.0.0.1:8080</translation>
    </message>
    <message>
        <source>&amp;Tenant:</source>
        <translation>&amp;Mandant:</translation>
    </message>
    <message>
        <source>&amp;JWT secret file:</source>
        <translation>&amp;JWT-Geheimnisdatei:</translation>
    </message>
    <message>
        <source>The file that holds your HS256 secret</source>
        <translation>Die Datei mit Ihrem HS256-Geheimnis</translation>
    </message>
    <message>
        <source>None: clients are told apart by their address</source>
        <translation>Keiner: Clients werden nach ihrer Adresse unterschieden</translation>
    </message>
    <message>
        <source>This is needed.</source>
        <translation>Diese Angabe ist nötig.</translation>
    </message>
    <message>
        <source>There is no such file. Give its path, not its content.</source>
        <translation>Diese Datei gibt es nicht. Geben Sie ihren Pfad an, nicht ihren Inhalt.</translation>
    </message>
    <message>
        <source>What it is fo&amp;r:</source>
        <translation>&amp;Zweck:</translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation>%1 (%2)</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1: %2</translation>
    </message>
    <message>
        <source>and %1 more</source>
        <translation>und %1 weitere</translation>
    </message>
</context>
<context>
    <name>headgate::QuotaCard</name>
    <message>
        <source>The quota&apos;s use in this period</source>
        <translation>Der Verbrauch des Kontingents in diesem Zeitraum</translation>
    </message>
    <message>
        <source>%1: %2 to %3</source>
        <translation>%1: %2 bis %3</translation>
    </message>
    <message>
        <source>Its days are those of %1.</source>
        <translation>Tageswechsel nach Zeitzone %1.</translation>
    </message>
    <message>
        <source>used up</source>
        <translation>aufgebraucht</translation>
    </message>
    <message>
        <source>runs out about %1</source>
        <translation>reicht etwa bis %1</translation>
    </message>
    <message>
        <source>about %1 by the end</source>
        <translation>etwa %1 bis zum Ende</translation>
    </message>
    <message>
        <source>too early to project</source>
        <translation>zu früh für eine Hochrechnung</translation>
    </message>
    <message>
        <source>nothing used yet</source>
        <translation>noch nichts verbraucht</translation>
    </message>
</context>
<context>
    <name>headgate::QuotaList</name>
    <message>
        <source>New policy…</source>
        <translation>Neue Richtlinie…</translation>
    </message>
    <message>
        <source>Export CSV</source>
        <translation>CSV exportieren</translation>
    </message>
    <message>
        <source>Usage</source>
        <translation>Verbrauch</translation>
    </message>
    <message>
        <source>Admitted</source>
        <translation>Zugelassen</translation>
    </message>
    <message>
        <source>Of all</source>
        <translation>Anteil</translation>
    </message>
    <message>
        <source>Since</source>
        <translation>Seit</translation>
    </message>
    <message>
        <source>Starts over</source>
        <translation>Beginnt neu</translation>
    </message>
    <message>
        <source>Quota</source>
        <translation>Kontingent</translation>
    </message>
    <message>
        <source>Period</source>
        <translation>Zeitraum</translation>
    </message>
    <message>
        <source>This period</source>
        <translation>Dieser Zeitraum</translation>
    </message>
    <message>
        <source>No policy is a quota yet. Add one, and what each client uses of it is reported here.</source>
        <translation>Noch ist keine Richtlinie ein Kontingent. Legen Sie eines an, dann steht hier, was jeder Client davon verbraucht.</translation>
    </message>
    <message>
        <source>Usage cannot be read: %1.</source>
        <translation>Der Verbrauch lässt sich nicht lesen: %1.</translation>
    </message>
    <message>
        <source>Nothing was admitted in this period.</source>
        <translation>In diesem Zeitraum wurde nichts zugelassen.</translation>
    </message>
    <message>
        <source>Export Usage</source>
        <translation>Verbrauch exportieren</translation>
    </message>
    <message>
        <source>CSV (*.csv)</source>
        <translation>CSV (*.csv)</translation>
    </message>
    <message>
        <source>The usage is in %1.</source>
        <translation>Der Verbrauch steht in %1.</translation>
    </message>
    <message>
        <source>The usage was not exported: %1</source>
        <translation>Der Verbrauch wurde nicht exportiert: %1</translation>
    </message>
    <message>
        <source>Client</source>
        <translation>Client</translation>
    </message>
    <message>
        <source>A Row for Each &amp;Client…</source>
        <translation>Eine Zeile je &amp;Client…</translation>
    </message>
    <message>
        <source>A Row for Each Client and &amp;Day…</source>
        <translation>Eine Zeile je Client und &amp;Tag…</translation>
    </message>
    <message>
        <source>No client fits this search.</source>
        <translation>Kein Client passt zu dieser Suche.</translation>
    </message>
    <message>
        <source>Clients: %1. Admitted in all: %2. Days are those of %3.</source>
        <translation>Clients: %1. Insgesamt zugelassen: %2. Tageswechsel nach Zeitzone %3.</translation>
    </message>
</context>
<context>
    <name>headgate::Rail</name>
    <message>
        <source>This computer</source>
        <translation>Dieser Rechner</translation>
    </message>
    <message>
        <source>Pages</source>
        <translation>Seiten</translation>
    </message>
    <message>
        <source>&amp;Overview</source>
        <translation>Ü&amp;bersicht</translation>
    </message>
    <message>
        <source>&amp;Clients</source>
        <translation>&amp;Clients</translation>
    </message>
    <message>
        <source>&amp;Events</source>
        <translation>&amp;Ereignisse</translation>
    </message>
    <message>
        <source>&amp;Policies</source>
        <translation>&amp;Richtlinien</translation>
    </message>
    <message>
        <source>T&amp;iers</source>
        <translation>S&amp;tufen</translation>
    </message>
    <message>
        <source>&amp;Tuning</source>
        <translation>&amp;Optimierung</translation>
    </message>
    <message>
        <source>&amp;Gateway</source>
        <translation>Gate&amp;way</translation>
    </message>
    <message>
        <source>Choose a gateway</source>
        <translation>Gateway wählen</translation>
    </message>
    <message>
        <source>Needing attention: %1</source>
        <translation>Offene Meldungen: %1</translation>
    </message>
</context>
<context>
    <name>headgate::RangePicker</name>
    <message>
        <source>Go live</source>
        <translation>Live</translation>
    </message>
    <message>
        <source>Back to the range before</source>
        <translation>Zurück zum vorigen Zeitraum</translation>
    </message>
    <message>
        <source>Time span</source>
        <translation>Zeitraum</translation>
    </message>
    <message>
        <source>%1 to %2</source>
        <translation>%1 bis %2</translation>
    </message>
    <message>
        <source>Last 5 minutes</source>
        <translation>Letzte 5 Minuten</translation>
    </message>
    <message>
        <source>Last 15 minutes</source>
        <translation>Letzte 15 Minuten</translation>
    </message>
    <message>
        <source>Last hour</source>
        <translation>Letzte Stunde</translation>
    </message>
    <message>
        <source>Last 6 hours</source>
        <translation>Letzte 6 Stunden</translation>
    </message>
    <message>
        <source>Last 24 hours</source>
        <translation>Letzte 24 Stunden</translation>
    </message>
    <message>
        <source>Last 7 days</source>
        <translation>Letzte 7 Tage</translation>
    </message>
    <message>
        <source>Last 14 days</source>
        <translation>Letzte 14 Tage</translation>
    </message>
    <message>
        <source>From… to…</source>
        <translation>Von… bis…</translation>
    </message>
    <message>
        <source>Choose a Time Range</source>
        <translation>Zeitraum wählen</translation>
    </message>
    <message>
        <source>&amp;From</source>
        <translation>&amp;Von</translation>
    </message>
    <message>
        <source>&amp;To</source>
        <translation>&amp;Bis</translation>
    </message>
    <message>
        <source>The range must end after it starts.</source>
        <translation>Das Ende muss nach dem Beginn liegen.</translation>
    </message>
    <message>
        <source>The range must start within the last 14 days, which is what history keeps.</source>
        <translation>Der Beginn muss in den letzten 14 Tagen liegen, denn so weit reicht der Verlauf.</translation>
    </message>
</context>
<context>
    <name>headgate::Recovery</name>
    <message>
        <source>Your edits would not survive a crash: %1</source>
        <translation>Ihre Änderungen würden einen Absturz nicht überstehen: %1</translation>
    </message>
</context>
<context>
    <name>headgate::RefusalFields</name>
    <message>
        <source>Response</source>
        <translation>Antwort</translation>
    </message>
    <message>
        <source>Code</source>
        <translation>Code</translation>
    </message>
    <message>
        <source>What the client is told</source>
        <translation>Was der Client als Antwort erhält</translation>
    </message>
    <message>
        <source>Beyond that,</source>
        <translation>Bei Überschreitung</translation>
    </message>
    <message>
        <source>close the socket with</source>
        <translation>den Socket schließen mit</translation>
    </message>
    <message>
        <source>stay open and reply with</source>
        <translation>offen lassen und antworten mit</translation>
    </message>
    <message>
        <source>refuse with</source>
        <translation>ablehnen mit</translation>
    </message>
    <message>
        <source>drop it silently</source>
        <translation>stillschweigend verwerfen</translation>
    </message>
</context>
<context>
    <name>headgate::RouteList</name>
    <message>
        <source>Routes as seen</source>
        <translation>Aufgerufene Routen</translation>
    </message>
    <message>
        <source>Request</source>
        <translation>Anfrage</translation>
    </message>
    <message>
        <source>Matched by</source>
        <translation>Zugeordnet zu</translation>
    </message>
    <message>
        <source>Requests</source>
        <translation>Anfragen</translation>
    </message>
    <message>
        <source>Rate</source>
        <translation>Rate</translation>
    </message>
    <message>
        <source>Messages</source>
        <translation>Nachrichten</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>With the calls that got no response</source>
        <translation>Einschließlich der Aufrufe ohne Antwort</translation>
    </message>
    <message>
        <source>Median</source>
        <translation>Median</translation>
    </message>
    <message>
        <source>Find a path</source>
        <translation>Pfad suchen</translation>
    </message>
    <message>
        <source>in this range, with ids grouped</source>
        <translation>in diesem Zeitraum, IDs zusammengefasst</translation>
    </message>
    <message>
        <source>Socket %1</source>
        <translation>Socket %1</translation>
    </message>
    <message>
        <source>no route, so no limit</source>
        <translation>keine Route, also kein Limit</translation>
    </message>
    <message>
        <source>No request came in this range. Send one through the gateway, or choose a longer range.</source>
        <translation>In diesem Zeitraum kam keine Anfrage. Senden Sie eine durch das Gateway, oder wählen Sie einen längeren Zeitraum.</translation>
    </message>
    <message>
        <source>No route in this range fits this search.</source>
        <translation>Keine Route in diesem Zeitraum passt zu dieser Suche.</translation>
    </message>
    <message>
        <source>Requests and handshakes, without messages</source>
        <translation>Anfragen und Handshakes, ohne Nachrichten</translation>
    </message>
    <message>
        <source>Limit its messages…</source>
        <translation>Nachrichten begrenzen…</translation>
    </message>
    <message>
        <source>Limit this route…</source>
        <translation>Route begrenzen…</translation>
    </message>
</context>
<context>
    <name>headgate::SettingsDialog</name>
    <message>
        <source>Settings</source>
        <translation>Einstellungen</translation>
    </message>
    <message>
        <source>Sections</source>
        <translation>Abschnitte</translation>
    </message>
    <message>
        <source>Has a mistake</source>
        <translation>Enthält einen Fehler</translation>
    </message>
    <message>
        <source>Restart the Gateway</source>
        <translation>Gateway neu starten</translation>
    </message>
    <message>
        <source>&amp;Restart Now</source>
        <translation>&amp;Jetzt neu starten</translation>
    </message>
    <message>
        <source>&amp;Later</source>
        <translation>&amp;Später</translation>
    </message>
    <message>
        <source>Open requests finish first. WebSockets are closed, and counters are kept.</source>
        <translation>Offene Anfragen laufen zuerst zu Ende. WebSockets werden geschlossen, und die Zähler bleiben erhalten.</translation>
    </message>
    <message>
        <source>The new settings are in force. All connections were kept.</source>
        <translation>Die neuen Einstellungen gelten. Alle Verbindungen blieben bestehen.</translation>
    </message>
    <message>
        <source>These settings take effect only when the gateway starts: %1. All others are in force. Restart it now?</source>
        <translation>Diese Einstellungen wirken erst beim Start des Gateways: %1. Alle anderen gelten. Jetzt neu starten?</translation>
    </message>
</context>
<context>
    <name>headgate::SettingsPage</name>
    <message>
        <source>Connection from</source>
        <translation>Verbindung von</translation>
    </message>
    <message>
        <source>An address, such as 10.0.0.5</source>
        <translation>Eine Adresse, etwa 10.0.0.5</translation>
    </message>
    <message>
        <source>Such as 203.0.113.7, 10.0.0.9</source>
        <translation>Etwa 203.0.113.7, 10.0.0.9</translation>
    </message>
    <message>
        <source>Token</source>
        <translation>Token</translation>
    </message>
    <message>
        <source>Paste one to verify it. It is not kept.</source>
        <translation>Zum Prüfen einfügen. Es wird nicht gespeichert.</translation>
    </message>
    <message>
        <source>One or more, with commas between them</source>
        <translation>Ein Wert oder mehrere, durch Kommas getrennt</translation>
    </message>
    <message>
        <source>Try these settings</source>
        <translation>Diese Einstellungen ausprobieren</translation>
    </message>
    <message>
        <source>&amp;Test</source>
        <translation>&amp;Testen</translation>
    </message>
    <message>
        <source>General</source>
        <translation>Allgemein</translation>
    </message>
    <message>
        <source>Listeners</source>
        <translation>Listener</translation>
    </message>
    <message>
        <source>JWT keys</source>
        <translation>JWT-Schlüssel</translation>
    </message>
    <message>
        <source>There is no such file. Give its path, not its content.</source>
        <translation>Diese Datei gibt es nicht. Geben Sie ihren Pfad an, nicht ihren Inhalt.</translation>
    </message>
    <message>
        <source>Admin API</source>
        <translation>Admin-API</translation>
    </message>
    <message>
        <source>Its header</source>
        <translation>Header dazu</translation>
    </message>
    <message>
        <source>For an entry’s TLS and other settings, tick “In detail”.</source>
        <translation>Für TLS und weitere Einstellungen eines Eintrags wählen Sie „Im Detail“.</translation>
    </message>
</context>
<context>
    <name>headgate::SettingsStore</name>
    <message>
        <source>%1 is damaged. Saving replaces all that is in it.</source>
        <translation>%1 ist beschädigt. Speichern ersetzt den ganzen Inhalt.</translation>
    </message>
    <message>
        <source>%1 was changed outside this console. Saving loses those changes.</source>
        <translation>%1 wurde außerhalb dieser Konsole geändert. Beim Speichern gehen diese Änderungen verloren.</translation>
    </message>
    <message>
        <source>Save Settings</source>
        <translation>Einstellungen speichern</translation>
    </message>
    <message>
        <source>&amp;Overwrite</source>
        <translation>Ü&amp;berschreiben</translation>
    </message>
    <message>
        <source>&amp;Keep the File</source>
        <translation>&amp;Datei behalten</translation>
    </message>
    <message>
        <source>The settings were not saved: %1</source>
        <translation>Die Einstellungen wurden nicht gespeichert: %1</translation>
    </message>
    <message>
        <source>%1 cannot be edited in place. Saving loses its comments and its layout.</source>
        <translation>%1 muss ganz neu geschrieben werden. Dabei gehen Kommentare und Formatierung verloren.</translation>
    </message>
    <message>
        <source>If you overwrite it, a copy stays as %1. If you keep it, the new settings last until the console closes.</source>
        <translation>Wenn Sie die Datei überschreiben, bleibt eine Kopie als %1 erhalten. Wenn Sie sie behalten, gelten die neuen Einstellungen, bis die Konsole geschlossen wird.</translation>
    </message>
</context>
<context>
    <name>headgate::ShapeForm</name>
    <message>
        <source>In detail</source>
        <translation>Im Detail</translation>
    </message>
    <message>
        <source>%1 in detail</source>
        <translation>%1 im Detail</translation>
    </message>
    <message>
        <source>%1, entry %2</source>
        <translation>%1, Eintrag %2</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>Hinzufügen</translation>
    </message>
    <message>
        <source>Add to %1</source>
        <translation>Zu %1 hinzufügen</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>%1, name %2</source>
        <translation>%1, Name %2</translation>
    </message>
    <message>
        <source>There is already an entry named “%1”.</source>
        <translation>Es gibt schon einen Eintrag namens „%1“.</translation>
    </message>
    <message>
        <source>Move up</source>
        <translation>Nach oben</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>Entfernen</translation>
    </message>
</context>
<context>
    <name>headgate::StatusBanners</name>
    <message>
        <source>Open Gateway</source>
        <translation>Zum Gateway</translation>
    </message>
    <message>
        <source>Not now</source>
        <translation>Nicht jetzt</translation>
    </message>
    <message>
        <source>Include…</source>
        <translation>Einbeziehen…</translation>
    </message>
    <message>
        <source>No link to %1, so the pages are out of date: %2. The console keeps trying, and keeps your draft.</source>
        <translation>Keine Verbindung zu %1, daher sind die Seiten veraltet: %2. Die Konsole versucht es weiter und behält Ihren Entwurf.</translation>
    </message>
    <message>
        <source>The gateway gives no reports: %1.</source>
        <translation>Das Gateway liefert keine Berichte: %1.</translation>
    </message>
    <message>
        <source>Not answering, and so missing from these pages: %1.</source>
        <translation>Ohne Antwort und daher auf diesen Seiten nicht enthalten: %1.</translation>
    </message>
    <message>
        <source>Other nodes share this Redis, and these pages leave them out until you include them: %1.</source>
        <translation>Weitere Knoten teilen dieses Redis und fehlen auf diesen Seiten, bis Sie sie einbeziehen: %1.</translation>
    </message>
    <message>
        <source>Review the changes…</source>
        <translation>Änderungen prüfen…</translation>
    </message>
    <message>
        <source>Save what is applied…</source>
        <translation>Angewendeten Stand speichern…</translation>
    </message>
    <message>
        <source>%1 has changed on disk. The change is not applied.</source>
        <translation>%1 wurde extern geändert. Die Änderung ist nicht angewendet.</translation>
    </message>
    <message>
        <source>%1 has changed on disk, and cannot be used: %2</source>
        <translation>%1 wurde extern geändert und ist nicht verwendbar: %2</translation>
    </message>
    <message>
        <source>What is applied is not in %1: %2</source>
        <translation>Der angewendete Stand steht nicht in %1: %2</translation>
    </message>
    <message>
        <source>The last reload changed nothing: %1</source>
        <translation>Das letzte Neuladen hat nichts geändert: %1</translation>
    </message>
    <message>
        <source>These settings wait for a restart: %1.</source>
        <translation>Diese Einstellungen gelten erst nach einem Neustart: %1.</translation>
    </message>
</context>
<context>
    <name>headgate::TierGrid</name>
    <message>
        <source>%1 for %2</source>
        <translation>%1 für %2</translation>
    </message>
    <message>
        <source>(%1)</source>
        <translation>(%1)</translation>
    </message>
    <message>
        <source>For callers whose tier states no limit.</source>
        <translation>Für Aufrufer, deren Stufe kein Limit nennt.</translation>
    </message>
    <message>
        <source>Empty the cell for the policy&apos;s own limit.</source>
        <translation>Leeren Sie die Zelle, damit das Limit der Richtlinie gilt.</translation>
    </message>
    <message>
        <source>The policy&apos;s own limit. Type to give this tier another.</source>
        <translation>Das Limit der Richtlinie. Geben Sie eine Zahl ein, um dieser Stufe ein anderes zu geben.</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>Einheit</translation>
    </message>
    <message>
        <source>%1 · %2 active</source>
        <translation>%1 · %2 aktiv</translation>
    </message>
    <message>
        <source>own limit</source>
        <translation>eigenes Limit</translation>
    </message>
</context>
<context>
    <name>headgate::TierValues</name>
    <message>
        <source>all others</source>
        <translation>alle übrigen</translation>
    </message>
    <message>
        <source>was %1</source>
        <translation>vorher %1</translation>
    </message>
    <message>
        <source>tenants: %1</source>
        <translation>Mandanten: %1</translation>
    </message>
    <message>
        <source>clients: %1</source>
        <translation>Clients: %1</translation>
    </message>
</context>
<context>
    <name>headgate::Toast</name>
    <message>
        <source>&amp;Undo</source>
        <translation>&amp;Rückgängig</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>Ausblenden</translation>
    </message>
</context>
<context>
    <name>headgate::TopBar</name>
    <message>
        <source>Whether limits refuse</source>
        <translation>Ob Limits ablehnen</translation>
    </message>
    <message>
        <source>Watching</source>
        <translation>Beobachten</translation>
    </message>
    <message>
        <source>Enforcing</source>
        <translation>Durchsetzen</translation>
    </message>
    <message>
        <source>The nodes that are shown</source>
        <translation>Die angezeigten Knoten</translation>
    </message>
    <message>
        <source>Limits show what they would refuse, and refuse nothing.</source>
        <translation>Limits zeigen, was sie ablehnen würden, und lehnen nichts ab.</translation>
    </message>
    <message>
        <source>Limits refuse what is over them.</source>
        <translation>Limits lehnen ab, was über ihnen liegt.</translation>
    </message>
    <message>
        <source>All nodes</source>
        <translation>Alle Knoten</translation>
    </message>
    <message>
        <source>The gateway now watches, and its limits refuse nothing.</source>
        <translation>Das Gateway beobachtet jetzt, und seine Limits lehnen nichts ab.</translation>
    </message>
    <message>
        <source>The gateway now enforces its limits.</source>
        <translation>Das Gateway setzt seine Limits jetzt durch.</translation>
    </message>
    <message>
        <source>Policies that say otherwise themselves: %1.</source>
        <translation>Richtlinien mit abweichender Einstellung: %1.</translation>
    </message>
    <message>
        <source>Enforce the Limits?</source>
        <translation>Limits durchsetzen?</translation>
    </message>
    <message>
        <source>Your draft is not applied yet, so the limits from before it would be enforced.</source>
        <translation>Ihr Entwurf ist noch nicht angewendet. Durchgesetzt würden also die bisherigen Limits.</translation>
    </message>
    <message>
        <source>Enforce without the draft</source>
        <translation>Ohne den Entwurf durchsetzen</translation>
    </message>
    <message>
        <source>Review the draft…</source>
        <translation>Entwurf prüfen…</translation>
    </message>
</context>
<context>
    <name>headgate::TrafficSource</name>
    <message>
        <source>The traffic is saved in %1.</source>
        <translation>Der Verkehr ist in %1 gespeichert.</translation>
    </message>
    <message>
        <source>The traffic was not saved: %1</source>
        <translation>Der Verkehr wurde nicht gespeichert: %1</translation>
    </message>
</context>
<context>
    <name>headgate::TuningPage</name>
    <message>
        <source>Ways to try a change</source>
        <translation>Wege, eine Änderung zu erproben</translation>
    </message>
    <message>
        <source>Limits</source>
        <translation>Limits</translation>
    </message>
    <message>
        <source>Replay</source>
        <translation>Replay</translation>
    </message>
    <message>
        <source>Unreadable lines, and what a replay cannot know</source>
        <translation>Unlesbare Zeilen und was ein Replay nicht wissen kann</translation>
    </message>
    <message>
        <source>Live trial</source>
        <translation>Probelauf</translation>
    </message>
    <message>
        <source>Try a request</source>
        <translation>Anfrage testen</translation>
    </message>
    <message>
        <source>How to read logs…</source>
        <translation>Protokoll-Optionen…</translation>
    </message>
    <message>
        <source>The layout of this log is not known.</source>
        <translation>Der Aufbau dieses Protokolls ist nicht bekannt.</translation>
    </message>
</context>
<context>
    <name>headgate::UsageCard</name>
    <message>
        <source>How usage is drawn</source>
        <translation>Darstellung der Auslastung</translation>
    </message>
    <message>
        <source>Strips</source>
        <translation>Streifen</translation>
    </message>
    <message>
        <source>Lines</source>
        <translation>Linien</translation>
    </message>
    <message>
        <source>Usage per tenant</source>
        <translation>Auslastung je Mandant</translation>
    </message>
    <message>
        <source>Usage per IP</source>
        <translation>Auslastung je IP</translation>
    </message>
    <message>
        <source>Now</source>
        <translation>Jetzt</translation>
    </message>
    <message>
        <source>Sent/s</source>
        <translation>Pro s</translation>
    </message>
    <message>
        <source>The average over the range</source>
        <translation>Der Mittelwert über den Zeitraum</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>No client has come yet. Send a request through the gateway.</source>
        <translation>Bisher kam kein Client. Senden Sie eine Anfrage durch das Gateway.</translation>
    </message>
    <message>
        <source>Nothing says what a tenant is yet. Set that under Policies, General.</source>
        <translation>Noch ist nicht festgelegt, was ein Mandant ist. Das geht unter Richtlinien, Allgemein.</translation>
    </message>
    <message>
        <source>% of limit</source>
        <translation>% vom Limit</translation>
    </message>
    <message>
        <source>How full its fullest limit was over the range. Amber is from %1, and red from %2.</source>
        <translation>Auslastung des am stärksten genutzten Limits im Zeitraum. Gelb ab %1, Rot ab %2.</translation>
    </message>
</context>
<context>
    <name>headgate::WaitList</name>
    <message>
        <source>Queues</source>
        <translation>Warteschlangen</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Waiting now</source>
        <translation>Wartend</translation>
    </message>
    <message>
        <source>Served</source>
        <translation>Bedient</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>The queue was full or overloaded, or their time ran out</source>
        <translation>Die Warteschlange war voll oder überlastet, oder ihre Zeit lief ab</translation>
    </message>
    <message>
        <source>Gave up</source>
        <translation>Abgebrochen</translation>
    </message>
    <message>
        <source>Their clients left</source>
        <translation>Die Clients haben die Verbindung getrennt</translation>
    </message>
    <message>
        <source>Mean wait</source>
        <translation>Mittlere Wartezeit</translation>
    </message>
    <message>
        <source>Longest wait</source>
        <translation>Längste Wartezeit</translation>
    </message>
    <message>
        <source>Requests that had to wait, in the last minute</source>
        <translation>Anfragen, die in der letzten Minute warten mussten</translation>
    </message>
</context>
</TS>
