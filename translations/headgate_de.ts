<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Machine-translated by a language model. No native speaker has reviewed it. -->
<TS version="2.1" language="de" sourcelanguage="en">
<context>
    <name>ActionList</name>
    <message>
        <source>Key actions</source>
        <translation>Schlüsselaktionen</translation>
    </message>
    <message>
        <source>An action for a while is kept apart from the policy, and wins over it.</source>
        <translation>Eine befristete Aktion steht außerhalb der Richtlinie und hat Vorrang vor ihr.</translation>
    </message>
    <message>
        <source>&amp;Undo</source>
        <translation>&amp;Rückgängig</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>Schlüssel</translation>
    </message>
    <message>
        <source>Action</source>
        <translation>Aktion</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>Bis</translation>
    </message>
    <message>
        <source>Reset from %L1</source>
        <translation>Zurückgesetzt von %L1</translation>
    </message>
    <message>
        <source>Limit of %L1</source>
        <translation>Limit von %L1</translation>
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
        <source>For good, in the policy</source>
        <translation>Dauerhaft, in der Richtlinie</translation>
    </message>
    <message>
        <source>Until it is undone</source>
        <translation>Bis auf Widerruf</translation>
    </message>
</context>
<context>
    <name>CandidateTab</name>
    <message>
        <source>Shadow the Draft</source>
        <translation>Entwurf im Schatten testen</translation>
    </message>
    <message>
        <source>The draft is not shadowed: %1</source>
        <translation>Der Entwurf läuft nicht im Schatten: %1</translation>
    </message>
    <message>
        <source>Promote…</source>
        <translation>Übernehmen…</translation>
    </message>
    <message>
        <source>Drop</source>
        <translation>Verwerfen</translation>
    </message>
    <message>
        <source>The candidate was not dropped: %1</source>
        <translation>Der Kandidat wurde nicht verworfen: %1</translation>
    </message>
    <message>
        <source>There is no candidate. One judges live traffic, and refuses nothing.</source>
        <translation>Es gibt keinen Kandidaten. Ein Kandidat beurteilt den laufenden Verkehr und lehnt nichts ab.</translation>
    </message>
    <message>
        <source>The candidate, on paper, since %1.</source>
        <translation>Der Kandidat, auf dem Papier, seit %1.</translation>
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
        <source>The candidate differs from the draft.</source>
        <translation>Der Kandidat weicht vom Entwurf ab.</translation>
    </message>
    <message>
        <source>The draft is the running policy.</source>
        <translation>Der Entwurf ist die laufende Richtlinie.</translation>
    </message>
    <message>
        <source>Promote</source>
        <translation>Übernehmen</translation>
    </message>
    <message>
        <source>The candidate becomes the running policy at once. No connection is dropped.</source>
        <translation>Der Kandidat wird sofort zur laufenden Richtlinie. Keine Verbindung wird getrennt.</translation>
    </message>
    <message>
        <source>The candidate was not promoted: %1</source>
        <translation>Der Kandidat wurde nicht übernommen: %1</translation>
    </message>
</context>
<context>
    <name>ChangeView</name>
    <message>
        <source>Added</source>
        <translation>Hinzugefügt</translation>
    </message>
    <message>
        <source>Removed</source>
        <translation>Entfernt</translation>
    </message>
    <message>
        <source>Changed</source>
        <translation>Geändert</translation>
    </message>
    <message>
        <source>Moved</source>
        <translation>Verschoben</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>Änderung</translation>
    </message>
    <message>
        <source>Where</source>
        <translation>Wo</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>Vorher</translation>
    </message>
    <message>
        <source>After</source>
        <translation>Nachher</translation>
    </message>
    <message>
        <source>Review the Changes</source>
        <translation>Änderungen prüfen</translation>
    </message>
    <message>
        <source>Changes</source>
        <translation>Änderungen</translation>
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
        <source>The folder now has the policy, the settings, and a README.md that lists the secrets to supply and the commands to run. No secret is in it.</source>
        <translation>Der Ordner enthält jetzt die Richtlinie, die Einstellungen und eine README.md mit den nötigen Geheimnissen und Befehlen. Kein Geheimnis steht darin.</translation>
    </message>
</context>
<context>
    <name>EventText</name>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Shadow</source>
        <translation>Schatten</translation>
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
        <source>Upstream fault</source>
        <translation>Upstream-Fehler</translation>
    </message>
    <message>
        <source>Closed</source>
        <translation>Geschlossen</translation>
    </message>
    <message>
        <source>Store fault</source>
        <translation>Speicherfehler</translation>
    </message>
    <message>
        <source>%1 holds %2 of %3 on %4</source>
        <translation>%1 belegt %2 von %3 bei %4</translation>
    </message>
    <message>
        <source>%1 used %2 of %3 in %4 on %5</source>
        <translation>%1 verbrauchte %2 von %3 in %4 bei %5</translation>
    </message>
    <message>
        <source>%1 used %2 of %3 in %4 on %5; free again in %6</source>
        <translation>%1 verbrauchte %2 von %3 in %4 bei %5; wieder frei in %6</translation>
    </message>
    <message>
        <source>%1 on %2: %3</source>
        <translation>%1 bei %2: %3</translation>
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
        <translation>Ein früherer Listener hat diesen Port.</translation>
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
        <translation>Die Verbindung wurde angenommen, aber in %1 kam keine Antwort.</translation>
    </message>
    <message>
        <source>It could not be reached in %1.</source>
        <translation>In %1 kam keine Verbindung zustande.</translation>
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
        <source>This is not a trusted proxy, so its X-Forwarded-For is ignored. The request counts against %1.</source>
        <translation>Dies ist kein vertrauter Proxy, daher wird sein X-Forwarded-For ignoriert. Die Anfrage zählt für %1.</translation>
    </message>
    <message>
        <source>None is set, so counters are kept in memory.</source>
        <translation>Es ist keines eingestellt, daher liegen die Zähler im Arbeitsspeicher.</translation>
    </message>
    <message>
        <source>It answers, and runs scripts.</source>
        <translation>Es antwortet und führt Skripte aus.</translation>
    </message>
    <message>
        <source>There is no test for this section.</source>
        <translation>Für diesen Abschnitt gibt es keinen Test.</translation>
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
</context>
<context>
    <name>LimitTab</name>
    <message>
        <source>Suggest</source>
        <translation>Vorschlagen</translation>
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
        <source>Peak</source>
        <translation>Spitze</translation>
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
        <source>Today</source>
        <translation>Heute</translation>
    </message>
    <message>
        <source>The limit to tune</source>
        <translation>Das abzustimmende Limit</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>Limit</translation>
    </message>
    <message>
        <source>Share of the keys to leave untouched</source>
        <translation>Anteil der Schlüssel, die unberührt bleiben</translation>
    </message>
    <message>
        <source>%</source>
        <translation>%</translation>
    </message>
    <message>
        <source>Limit, on the histogram&apos;s scale</source>
        <translation>Limit, auf der Skala des Histogramms</translation>
    </message>
    <message>
        <source>Limit:</source>
        <translation>Limit:</translation>
    </message>
    <message>
        <source>Leave untouched:</source>
        <translation>Unberührt lassen:</translation>
    </message>
    <message>
        <source>Put into Draft</source>
        <translation>In den Entwurf</translation>
    </message>
    <message>
        <source>Keys that would be refused</source>
        <translation>Schlüssel, die abgelehnt würden</translation>
    </message>
    <message>
        <source>%1, tier %2</source>
        <translation>%1, Stufe %2</translation>
    </message>
    <message>
        <source>%1 (at a time)</source>
        <translation>%1 (gleichzeitig)</translation>
    </message>
    <message>
        <source>%1 (per %2)</source>
        <translation>%1 (pro %2)</translation>
    </message>
    <message>
        <source>No limit of the policy applies to this traffic.</source>
        <translation>Kein Limit der Richtlinie gilt für diesen Verkehr.</translation>
    </message>
    <message>
        <source>Today there is no such limit.</source>
        <translation>Heute gibt es kein solches Limit.</translation>
    </message>
    <message>
        <source>Today&apos;s limit of %1 refuses %2, from %3 of the keys.</source>
        <translation>Das heutige Limit von %1 lehnt %2 ab, bei %3 der Schlüssel.</translation>
    </message>
    <message>
        <source>A limit of %1 would refuse %2 of %3, from %4 of %5 keys.</source>
        <translation>Ein Limit von %1 würde %2 von %3 ablehnen, bei %4 von %5 Schlüsseln.</translation>
    </message>
    <message>
        <source>It could be fewer, because each refusal leaves room.</source>
        <translation>Es können weniger sein, weil jede Ablehnung Platz lässt.</translation>
    </message>
    <message>
        <source>The table has the %1 highest peaks.</source>
        <translation>Die Tabelle zeigt die %1 höchsten Spitzen.</translation>
    </message>
    <message>
        <source>Suggested: %1</source>
        <translation>Vorschlag: %1</translation>
    </message>
    <message>
        <source>The draft&apos;s text cannot be read. Mend it first.</source>
        <translation>Der Text des Entwurfs ist nicht lesbar. Korrigieren Sie ihn zuerst.</translation>
    </message>
    <message>
        <source>The draft no longer has this limit.</source>
        <translation>Der Entwurf hat dieses Limit nicht mehr.</translation>
    </message>
    <message>
        <source>The draft has this limit now. Apply it on the Policies page, or shadow it.</source>
        <translation>Der Entwurf hat jetzt dieses Limit. Wenden Sie ihn auf der Seite Richtlinien an, oder testen Sie ihn im Schatten.</translation>
    </message>
    <message>
        <source>The draft has this limit now, and a mistake: %1</source>
        <translation>Der Entwurf hat jetzt dieses Limit und einen Fehler: %1</translation>
    </message>
</context>
<context>
    <name>NginxImportDialog</name>
    <message>
        <source>Policies: %L1. Routes: %L2. They replace the draft, which Undo brings back. Nothing is applied yet.</source>
        <translation>Richtlinien: %L1. Routen: %L2. Sie ersetzen den Entwurf; Rückgängig holt ihn zurück. Noch wird nichts angewendet.</translation>
    </message>
    <message>
        <source>Every limit carries over.</source>
        <translation>Jedes Limit wird übernommen.</translation>
    </message>
    <message>
        <source>These do not carry over, or only roughly:</source>
        <translation>Folgendes wird nicht oder nur ungefähr übernommen:</translation>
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
</context>
<context>
    <name>Preset</name>
    <message>
        <source>The limits of the Diffusal options exchange.</source>
        <translation>Die Limits der Optionsbörse Diffusal.</translation>
    </message>
    <message>
        <source>The limits of the Grantex authorisation API.</source>
        <translation>Die Limits der Autorisierungs-API Grantex.</translation>
    </message>
    <message>
        <source>The load limits of rippled, the XRP Ledger server. Add admin addresses to exempt.</source>
        <translation>Die Lastgrenzen von rippled, dem Server des XRP Ledger. Tragen Sie Admin-Adressen unter „Ausgenommen“ ein.</translation>
    </message>
    <message>
        <source>A start for any API: a limit for each address, and a tiered one for each tenant.</source>
        <translation>Ein Anfang für jede API: ein Limit je Adresse und ein gestuftes je Mandant.</translation>
    </message>
    <message>
        <source>The limits of WireSocket, a hosted Yjs collaboration service.</source>
        <translation>Die Limits von WireSocket, einem gehosteten Dienst zur Zusammenarbeit mit Yjs.</translation>
    </message>
</context>
<context>
    <name>ReportView</name>
    <message>
        <source>Losers</source>
        <translation>Verlierer</translation>
    </message>
    <message>
        <source>Tenant or address</source>
        <translation>Mandant oder Adresse</translation>
    </message>
    <message>
        <source>Newly refused</source>
        <translation>Neu abgelehnt</translation>
    </message>
    <message>
        <source>Winners</source>
        <translation>Gewinner</translation>
    </message>
    <message>
        <source>Newly allowed</source>
        <translation>Neu erlaubt</translation>
    </message>
    <message>
        <source>Refusals by policy</source>
        <translation>Ablehnungen nach Richtlinie</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Refusals by key</source>
        <translation>Ablehnungen nach Schlüssel</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>Schlüssel</translation>
    </message>
    <message>
        <source>Refusals by tenant</source>
        <translation>Ablehnungen nach Mandant</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Hits of limits that only watch</source>
        <translation>Treffer von Limits, die nur beobachten</translation>
    </message>
    <message>
        <source>Hits</source>
        <translation>Treffer</translation>
    </message>
    <message>
        <source>(none)</source>
        <translation>(ohne)</translation>
    </message>
    <message>
        <source>%1 It refuses %2 of %3. Beside the running policy: %4 newly refused, %5 newly allowed.</source>
        <translation>%1 Abgelehnt: %2 von %3. Gegenüber der laufenden Richtlinie: %4 neu abgelehnt, %5 neu erlaubt.</translation>
    </message>
</context>
<context>
    <name>RouteList</name>
    <message>
        <source>Routes seen</source>
        <translation>Gesehene Routen</translation>
    </message>
    <message>
        <source>Requests so far, with ids in their paths grouped.</source>
        <translation>Bisherige Anfragen; IDs in den Pfaden sind zusammengefasst.</translation>
    </message>
    <message>
        <source>&amp;Limit This Route</source>
        <translation>Diese Route be&amp;grenzen</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>Methode</translation>
    </message>
    <message>
        <source>Path</source>
        <translation>Pfad</translation>
    </message>
    <message>
        <source>Requests</source>
        <translation>Anfragen</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Matched by</source>
        <translation>Erfasst von</translation>
    </message>
    <message>
        <source>no route, so it has no limit</source>
        <translation>keine Route, also kein Limit</translation>
    </message>
</context>
<context>
    <name>SectionRows</name>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>Limit</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>Schlüssel</translation>
    </message>
    <message>
        <source>%1 in %2</source>
        <translation>%1 in %2</translation>
    </message>
    <message>
        <source>%1 at a time</source>
        <translation>%1 gleichzeitig</translation>
    </message>
    <message>
        <source>%1 (shadow)</source>
        <translation>%1 (Schatten)</translation>
    </message>
    <message>
        <source>%1 (unused)</source>
        <translation>%1 (ungenutzt)</translation>
    </message>
    <message>
        <source>No route names this policy, so it limits nothing.</source>
        <translation>Keine Route nennt diese Richtlinie, also begrenzt sie nichts.</translation>
    </message>
    <message>
        <source>Route</source>
        <translation>Route</translation>
    </message>
    <message>
        <source>Only for</source>
        <translation>Nur für</translation>
    </message>
    <message>
        <source>Policies</source>
        <translation>Richtlinien</translation>
    </message>
    <message>
        <source>message rules: %1</source>
        <translation>Nachrichtenregeln: %1</translation>
    </message>
    <message>
        <source>answers %1</source>
        <translation>antwortet mit %1</translation>
    </message>
    <message>
        <source>no limit</source>
        <translation>kein Limit</translation>
    </message>
    <message>
        <source>%1 (shadowed)</source>
        <translation>%1 (verdeckt)</translation>
    </message>
    <message>
        <source>No request reaches this route. All that it matches goes to: %1. Move it up, or narrow what is above it.</source>
        <translation>Keine Anfrage erreicht diese Route. Alles, was zu ihr passt, geht an: %1. Schieben Sie sie nach oben, oder grenzen Sie die Routen darüber ein.</translation>
    </message>
    <message>
        <source>Tier</source>
        <translation>Stufe</translation>
    </message>
    <message>
        <source>Who is in it</source>
        <translation>Wer dazugehört</translation>
    </message>
    <message>
        <source>Empty the cell for the policy&apos;s own limit.</source>
        <translation>Leeren Sie die Zelle, damit das Limit der Richtlinie gilt.</translation>
    </message>
    <message>
        <source>(%1)</source>
        <translation>(%1)</translation>
    </message>
    <message>
        <source>The policy&apos;s own limit. Type to give this tier another.</source>
        <translation>Das Limit der Richtlinie. Geben Sie ein anderes für diese Stufe ein.</translation>
    </message>
    <message>
        <source>Response</source>
        <translation>Antwort</translation>
    </message>
    <message>
        <source>What it does</source>
        <translation>Wirkung</translation>
    </message>
    <message>
        <source>answers with %1</source>
        <translation>antwortet mit %1</translation>
    </message>
    <message>
        <source>answers over HTTP</source>
        <translation>antwortet über HTTP</translation>
    </message>
    <message>
        <source>closes with %1</source>
        <translation>schließt mit %1</translation>
    </message>
    <message>
        <source>replies</source>
        <translation>erwidert</translation>
    </message>
    <message>
        <source>drops</source>
        <translation>verwirft</translation>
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
        <source>%L1 members</source>
        <translation>%L1 Mitglieder</translation>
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
</context>
<context>
    <name>SeriesCharts</name>
    <message>
        <source>Allowed</source>
        <translation>Erlaubt</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>Abgelehnt</translation>
    </message>
    <message>
        <source>Open sockets</source>
        <translation>Offene Sockets</translation>
    </message>
    <message>
        <source>Upstream errors</source>
        <translation>Upstream-Fehler</translation>
    </message>
    <message>
        <source>Upstream latency</source>
        <translation>Upstream-Latenz</translation>
    </message>
    <message>
        <source>%1 ms</source>
        <translation>%1 ms</translation>
    </message>
    <message>
        <source>%1/s</source>
        <translation>%1/s</translation>
    </message>
    <message>
        <source>%L1 of %L2</source>
        <translation>%L1 von %L2</translation>
    </message>
    <message>
        <source>%1% (%2 in %3)</source>
        <translation>%1 % (%2 in %3)</translation>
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
        <source>Where to look for a JWT, in order. The default is bearer.</source>
        <translation>Wo ein JWT gesucht wird, der Reihe nach. Standard ist bearer.</translation>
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
        <translation>Schattenmodus</translation>
    </message>
    <message>
        <source>Put every policy in shadow mode, unless it says otherwise.</source>
        <translation>Jede Richtlinie in den Schattenmodus setzen, sofern sie nichts anderes sagt.</translation>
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
        <source>Web origins that may read the gateway&apos;s own answers. The default is *.</source>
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
        <translation>Benannte Sätze von Limits.</translation>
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
        <translation>Mandanten, die diese Stufe haben, gleich was ihr Token sagt.</translation>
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
        <source>Named answers that the gateway gives itself.</source>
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
        <translation>Der Schließcode.</translation>
    </message>
    <message>
        <source>reason</source>
        <translation>Grund</translation>
    </message>
    <message>
        <source>The close reason. It may hold ${placeholders}.</source>
        <translation>Der Schließgrund. Er darf Platzhalter (${placeholders}) enthalten.</translation>
    </message>
    <message>
        <source>reply</source>
        <translation>Erwiderung</translation>
    </message>
    <message>
        <source>Answer a refused message with this one, and stay open.</source>
        <translation>Eine abgelehnte Nachricht mit dieser beantworten und offen bleiben.</translation>
    </message>
    <message>
        <source>The code that events show for this reply.</source>
        <translation>Der Code, den Ereignisse für diese Erwiderung zeigen.</translation>
    </message>
    <message>
        <source>drop</source>
        <translation>Verwerfen</translation>
    </message>
    <message>
        <source>Say nothing: drop a message, or the connection of a request.</source>
        <translation>Nichts sagen: eine Nachricht oder die Verbindung einer Anfrage verwerfen.</translation>
    </message>
    <message>
        <source>policies</source>
        <translation>Richtlinien</translation>
    </message>
    <message>
        <source>Named limits. Routes that name the same one share its counters.</source>
        <translation>Benannte Limits. Routen, die dasselbe nennen, teilen seine Zähler.</translation>
    </message>
    <message>
        <source>algorithm</source>
        <translation>Algorithmus</translation>
    </message>
    <message>
        <source>The meter that counts.</source>
        <translation>Das Verfahren, das zählt.</translation>
    </message>
    <message>
        <source>limit</source>
        <translation>Limit</translation>
    </message>
    <message>
        <source>How much a key may use, unless an override, a claim or its tier says otherwise.</source>
        <translation>Wie viel ein Schlüssel verbrauchen darf, sofern kein eigenes Limit, kein Claim und keine Stufe etwas anderes sagt.</translation>
    </message>
    <message>
        <source>window</source>
        <translation>Zeitfenster</translation>
    </message>
    <message>
        <source>The time that the limit applies to. Concurrency has none.</source>
        <translation>Die Zeit, für die das Limit gilt. Bei concurrency gibt es keine.</translation>
    </message>
    <message>
        <source>burst</source>
        <translation>Burst</translation>
    </message>
    <message>
        <source>What a token bucket holds. The default is the limit.</source>
        <translation>Was ein Token-Bucket fasst. Standard ist das Limit.</translation>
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
        <source>What is counted apart, such as ip, header:NAME or claim:NAME. The default is ip.</source>
        <translation>Was getrennt gezählt wird, etwa ip, header:NAME oder claim:NAME. Standard ist ip.</translation>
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
        <translation>Eigene Limits</translation>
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
        <source>What one event is charged: a number, bytes, or a table. The default is 1.</source>
        <translation>Was ein Vorgang kostet: eine Zahl, bytes oder eine Tabelle. Standard ist 1.</translation>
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
        <source>Tell a client that it nears the limit, in a field of its answer.</source>
        <translation>Einem Client in einem Feld seiner Antwort sagen, dass er sich dem Limit nähert.</translation>
    </message>
    <message>
        <source>at</source>
        <translation>Ab</translation>
    </message>
    <message>
        <source>From this use on, at most one answer a second carries the warning.</source>
        <translation>Ab diesem Verbrauch trägt höchstens eine Antwort pro Sekunde die Warnung.</translation>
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
        <source>JSON fields to add to the answer of a WebSocket message.</source>
        <translation>JSON-Felder, die der Antwort auf eine WebSocket-Nachricht hinzugefügt werden.</translation>
    </message>
    <message>
        <source>bodyFields</source>
        <translation>Inhaltsfelder</translation>
    </message>
    <message>
        <source>JSON fields to add to the body of an HTTP answer.</source>
        <translation>JSON-Felder, die dem Inhalt einer HTTP-Antwort hinzugefügt werden.</translation>
    </message>
    <message>
        <source>idField</source>
        <translation>ID-Feld</translation>
    </message>
    <message>
        <source>The field that a message and its answer have in common. The default is id.</source>
        <translation>Das Feld, das eine Nachricht und ihre Antwort gemeinsam haben. Standard ist id.</translation>
    </message>
    <message>
        <source>when</source>
        <translation>Wenn</translation>
    </message>
    <message>
        <source>Values that fields must have for a message to be an answer.</source>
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
        <source>Record what this policy would refuse, and refuse nothing.</source>
        <translation>Festhalten, was diese Richtlinie ablehnen würde, und nichts ablehnen.</translation>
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
        <translation>Die erste passende gewinnt. Eine Anfrage, zu der keine passt, wird unbegrenzt weitergeleitet.</translation>
    </message>
    <message>
        <source>path</source>
        <translation>Pfad</translation>
    </message>
    <message>
        <source>:name matches one segment. A final /* matches the prefix and all below it.</source>
        <translation>:name steht für ein Segment. Ein /* am Ende erfasst das Präfix und alles darunter.</translation>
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
        <translation>Alle müssen eine Anfrage erlauben. Lehnt eine ab, wird keine belastet.</translation>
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
        <translation>Rahmenformat</translation>
    </message>
    <message>
        <source>How this route&apos;s WebSockets carry Yjs.</source>
        <translation>Wie die WebSockets dieser Route Yjs übertragen.</translation>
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
        <source>Rules for the messages of a WebSocket. Each that matches applies, in order.</source>
        <translation>Regeln für die Nachrichten eines WebSockets. Jede passende gilt, der Reihe nach.</translation>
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
        <source>Match only these kinds of Yjs message.</source>
        <translation>Nur diese Arten von Yjs-Nachrichten erfassen.</translation>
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
        <source>http:// or https://, with a base path if the API has one.</source>
        <translation>http:// oder https://, mit Basispfad, falls die API einen hat.</translation>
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
        <source>Where history and key actions are kept.</source>
        <translation>Wo Verlauf und Schlüsselaktionen gespeichert werden.</translation>
    </message>
    <message>
        <source>trustedProxies</source>
        <translation>Vertraute Proxys</translation>
    </message>
    <message>
        <source>Address ranges whose X-Forwarded-For is believed.</source>
        <translation>Adressbereiche, deren X-Forwarded-For geglaubt wird.</translation>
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
        <source>An HS256 secret. One trailing newline is not part of it.</source>
        <translation>Ein HS256-Geheimnis. Ein Zeilenumbruch am Ende gehört nicht dazu.</translation>
    </message>
    <message>
        <source>keyFiles</source>
        <translation>Schlüsseldateien</translation>
    </message>
    <message>
        <source>PEM public keys or certificates, for RS256 and ES256.</source>
        <translation>Öffentliche PEM-Schlüssel oder Zertifikate, für RS256 und ES256.</translation>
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
        <translation>Zielgruppe</translation>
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
        <translation>Wie weit die Uhr des Ausstellers abweichen darf. Standard ist gar nicht.</translation>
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
        <translation>Sein Passwort.</translation>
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
        <translation>Dessen Passwort.</translation>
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
        <translation>Verkehr, der für eine Wiedergabe aufgezeichnet wird.</translation>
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
        <translation>Anfragekopf</translation>
    </message>
    <message>
        <source>For a client to send a whole request head. The default is 15s.</source>
        <translation>Bis ein Client einen ganzen Anfragekopf sendet. Standard ist 15s.</translation>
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
        <translation>Verbinden</translation>
    </message>
    <message>
        <source>For an upstream to accept a connection. The default is 10s.</source>
        <translation>Bis ein Upstream eine Verbindung annimmt. Standard ist 10s.</translation>
    </message>
    <message>
        <source>For an upstream to start its answer. The default is 60s.</source>
        <translation>Bis ein Upstream seine Antwort beginnt. Standard ist 60s.</translation>
    </message>
    <message>
        <source>stream</source>
        <translation>Datenstrom</translation>
    </message>
    <message>
        <source>For an upstream to send more of an answer. The default is 1h.</source>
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
        <translation>Wie viel das Gateway jeweils höchstens annimmt.</translation>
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
        <source>Answer another proxy&apos;s questions here, and forward nothing.</source>
        <translation>Hier die Fragen eines anderen Proxys beantworten und nichts weiterleiten.</translation>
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
        <source>How long its answer is used. The default is 1m.</source>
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
        <source>How much longer an answer is used while it fails. The default is 5m.</source>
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
        <translation>Das Bearer-Token. Ohne es antwortet nur /healthz.</translation>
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
        <source>Other names of a field. The dearest is charged, once.</source>
        <translation>Andere Namen eines Felds. Der teuerste zählt, einmal.</translation>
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
        <translation>So viel dürfen alle gehaltenen Nachrichten und Inhalte zusammen höchstens belegen. Standard ist 536870912.</translation>
    </message>
</context>
<context>
    <name>Theme</name>
    <message>
        <source>critical</source>
        <translation>kritisch</translation>
    </message>
    <message>
        <source>warning</source>
        <translation>Warnung</translation>
    </message>
    <message>
        <source>healthy</source>
        <translation>in Ordnung</translation>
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
</context>
<context>
    <name>TrafficBar</name>
    <message>
        <source>Use Recording</source>
        <translation>Aufzeichnung verwenden</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Abbrechen</translation>
    </message>
    <message>
        <source>No traffic yet. Record some, or open a recording or an access log.</source>
        <translation>Noch kein Verkehr. Zeichnen Sie welchen auf, oder öffnen Sie eine Aufzeichnung oder ein Zugriffsprotokoll.</translation>
    </message>
    <message>
        <source>Progress of the replay</source>
        <translation>Fortschritt der Wiedergabe</translation>
    </message>
    <message>
        <source>Open Traffic…</source>
        <translation>Verkehr öffnen…</translation>
    </message>
    <message>
        <source>%1. Requests and messages: %2. Unreadable lines: %3.</source>
        <translation>%1. Anfragen und Nachrichten: %2. Unlesbare Zeilen: %3.</translation>
    </message>
    <message>
        <source>Stop Recording</source>
        <translation>Aufzeichnung beenden</translation>
    </message>
    <message>
        <source>Record</source>
        <translation>Aufzeichnen</translation>
    </message>
    <message>
        <source>Recording: %1</source>
        <translation>Aufzeichnung: %1</translation>
    </message>
    <message>
        <source>Recording failed: %1</source>
        <translation>Die Aufzeichnung ist fehlgeschlagen: %1</translation>
    </message>
    <message>
        <source>Open a Recording or an Access Log</source>
        <translation>Aufzeichnung oder Zugriffsprotokoll öffnen</translation>
    </message>
    <message>
        <source>it is empty, or a new one has begun</source>
        <translation>sie ist leer, oder eine neue hat begonnen</translation>
    </message>
    <message>
        <source>The gateway&apos;s recording</source>
        <translation>Die Aufzeichnung des Gateways</translation>
    </message>
    <message>
        <source>The recording was not fetched: %1</source>
        <translation>Die Aufzeichnung wurde nicht abgerufen: %1</translation>
    </message>
</context>
<context>
    <name>TrialTab</name>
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
        <translation>Nach dem Entwurf</translation>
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
        <source>A burst is real HTTP from this machine&apos;s address. It is charged under the running policy, and what passes reaches your API.</source>
        <translation>Eine Serie ist echtes HTTP von der Adresse dieses Rechners. Sie wird nach der laufenden Richtlinie angerechnet, und was durchkommt, erreicht Ihre API.</translation>
    </message>
    <message>
        <source>Explain shows the route, the tier and the verdict. Nothing is charged.</source>
        <translation>Erklären zeigt die Route, die Stufe und das Urteil. Nichts wird angerechnet.</translation>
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
        <translation>Urteil</translation>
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
        <source>Answers to the burst</source>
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
        <translation>Nicht erklärt: %1</translation>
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
        <translation>Das verbundene Gateway lauscht auf keiner Adresse, die von hier aus sicher zu ihm führt.</translation>
    </message>
    <message>
        <source>Stop Burst</source>
        <translation>Serie anhalten</translation>
    </message>
    <message>
        <source>%L1 with no answer</source>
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
    <name>headgate::Banner</name>
    <message>
        <source>Dismiss</source>
        <translation>Ausblenden</translation>
    </message>
</context>
<context>
    <name>headgate::ChartPanel</name>
    <message>
        <source>Legend of %1</source>
        <translation>Legende zu %1</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1: %2</translation>
    </message>
</context>
<context>
    <name>headgate::EventDetail</name>
    <message>
        <source>Go to &amp;Rule</source>
        <translation>Zur &amp;Regel</translation>
    </message>
    <message>
        <source>Choose an event to see why it happened.</source>
        <translation>Wählen Sie ein Ereignis, um seinen Grund zu sehen.</translation>
    </message>
    <message>
        <source>What the client got</source>
        <translation>Was der Client erhielt</translation>
    </message>
    <message>
        <source>Client</source>
        <translation>Client</translation>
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
        <source>Route</source>
        <translation>Route</translation>
    </message>
    <message>
        <source>Policy</source>
        <translation>Richtlinie</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1: %2</translation>
    </message>
    <message>
        <source>The client was served, with a warning in its answer.</source>
        <translation>Der Client wurde bedient, mit einer Warnung in der Antwort.</translation>
    </message>
    <message>
        <source>Nothing was refused: the limit is in shadow mode.</source>
        <translation>Nichts wurde abgelehnt: Das Limit ist im Schattenmodus.</translation>
    </message>
    <message>
        <source>The client was told nothing.</source>
        <translation>Dem Client wurde nichts mitgeteilt.</translation>
    </message>
    <message>
        <source>The client got %1: %2</source>
        <translation>Der Client erhielt %1: %2</translation>
    </message>
</context>
<context>
    <name>headgate::EventModel</name>
    <message>
        <source>Time</source>
        <translation>Zeit</translation>
    </message>
    <message>
        <source>Code</source>
        <translation>Code</translation>
    </message>
    <message>
        <source>What</source>
        <translation>Was</translation>
    </message>
    <message>
        <source>Client</source>
        <translation>Client</translation>
    </message>
    <message>
        <source>Tenant</source>
        <translation>Mandant</translation>
    </message>
    <message>
        <source>Request</source>
        <translation>Anfrage</translation>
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
        <source>Why</source>
        <translation>Grund</translation>
    </message>
</context>
<context>
    <name>headgate::EventsPage</name>
    <message>
        <source>Events</source>
        <translation>Ereignisse</translation>
    </message>
    <message>
        <source>Pa&amp;use</source>
        <translation>&amp;Pause</translation>
    </message>
    <message>
        <source>Follo&amp;w</source>
        <translation>&amp;Folgen</translation>
    </message>
    <message>
        <source>Filter events</source>
        <translation>Ereignisse filtern</translation>
    </message>
    <message>
        <source>Filter, such as code:4004 tenant:acme -policy:login</source>
        <translation>Filter, etwa code:4004 tenant:acme -policy:login</translation>
    </message>
    <message>
        <source>E&amp;xport…</source>
        <translation>E&amp;xportieren…</translation>
    </message>
    <message>
        <source>counted but not listed: %L1</source>
        <translation>gezählt, aber nicht aufgeführt: %L1</translation>
    </message>
    <message>
        <source>No events since this window opened.</source>
        <translation>Keine Ereignisse seit dem Öffnen dieses Fensters.</translation>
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
        <source>Start the &amp;Gateway</source>
        <translation>Gateway &amp;starten</translation>
    </message>
    <message>
        <source>Welcome to Headgate</source>
        <translation>Willkommen bei Headgate</translation>
    </message>
    <message>
        <source>Headgate stands in front of your API, and keeps each client within its limits.</source>
        <translation>Headgate steht vor Ihrer API und hält jeden Client in seinen Limits.</translation>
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
        <source>Go on with rules that you already have, in JSON or YAML.</source>
        <translation>Mit vorhandenen Regeln in JSON oder YAML weiterarbeiten.</translation>
    </message>
    <message>
        <source>Protect my API</source>
        <translation>Meine API schützen</translation>
    </message>
    <message>
        <source>Clients connect to the gateway, which passes on what the limits allow. You can change all of this later.</source>
        <translation>Clients verbinden sich mit dem Gateway, das weiterleitet, was die Limits erlauben. Sie können all dies später ändern.</translation>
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
        <translation>Richten Sie Ihre Clients auf %1. Von dort geht es weiter an %2.</translation>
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
        <translation>%1 Das Gateway beobachtet nur: Alle kommen durch, und unter Ereignisse steht, welche es ablehnen würde.</translation>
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
        <translation>Eines beobachten und ändern, das auf einem Server läuft.</translation>
    </message>
</context>
<context>
    <name>headgate::GatewayBar</name>
    <message>
        <source>%1  →  %2</source>
        <translation>%1  →  %2</translation>
    </message>
    <message>
        <source>no upstream yet</source>
        <translation>noch kein Upstream</translation>
    </message>
    <message>
        <source>&amp;Start</source>
        <translation>S&amp;tarten</translation>
    </message>
    <message>
        <source>&amp;Stop</source>
        <translation>S&amp;toppen</translation>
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
        <source>Serving</source>
        <translation>In Betrieb</translation>
    </message>
    <message>
        <source>Finishing open requests</source>
        <translation>Beendet offene Anfragen</translation>
    </message>
    <message>
        <source>Counters: in memory</source>
        <translation>Zähler: im Arbeitsspeicher</translation>
    </message>
    <message>
        <source>Redis: failing</source>
        <translation>Redis: gestört</translation>
    </message>
    <message>
        <source>Redis: healthy</source>
        <translation>Redis: in Ordnung</translation>
    </message>
    <message>
        <source>not in a file</source>
        <translation>in keiner Datei</translation>
    </message>
    <message>
        <source>Policy: %1 (unsaved changes)</source>
        <translation>Richtlinie: %1 (ungespeichert)</translation>
    </message>
    <message>
        <source>Policy: %1</source>
        <translation>Richtlinie: %1</translation>
    </message>
    <message>
        <source>on the gateway</source>
        <translation>auf dem Gateway</translation>
    </message>
    <message>
        <source>Attached to %1</source>
        <translation>Verbunden mit %1</translation>
    </message>
    <message>
        <source>Attaching to %1…</source>
        <translation>Verbinde mit %1…</translation>
    </message>
    <message>
        <source>No link to %1</source>
        <translation>Keine Verbindung zu %1</translation>
    </message>
</context>
<context>
    <name>headgate::GatewaySession</name>
    <message>
        <source>The gateway did not start: %1</source>
        <translation>Das Gateway ist nicht gestartet: %1</translation>
    </message>
</context>
<context>
    <name>headgate::HistoryTab</name>
    <message>
        <source>Applied versions</source>
        <translation>Angewendete Versionen</translation>
    </message>
    <message>
        <source>Roll Back to This Version…</source>
        <translation>Zu dieser Version zurückkehren…</translation>
    </message>
    <message>
        <source>Applied versions, the newest first</source>
        <translation>Angewendete Versionen, die neueste zuerst</translation>
    </message>
    <message>
        <source>What this version changed</source>
        <translation>Was diese Version geändert hat</translation>
    </message>
    <message>
        <source>When</source>
        <translation>Wann</translation>
    </message>
    <message>
        <source>How</source>
        <translation>Wie</translation>
    </message>
    <message>
        <source>%1 (in force)</source>
        <translation>%1 (in Kraft)</translation>
    </message>
    <message>
        <source>Roll Back</source>
        <translation>Zurückkehren</translation>
    </message>
    <message>
        <source>Rolling back makes these changes at once. It also replaces the edits that you have not applied; Undo brings those back.</source>
        <translation>Die Rückkehr nimmt diese Änderungen sofort vor. Sie ersetzt auch Ihre nicht angewendeten Änderungen; Rückgängig holt diese zurück.</translation>
    </message>
    <message>
        <source>Rolling back makes these changes at once. No connection is dropped.</source>
        <translation>Die Rückkehr nimmt diese Änderungen sofort vor. Keine Verbindung wird getrennt.</translation>
    </message>
</context>
<context>
    <name>headgate::KeyActionDialog</name>
    <message>
        <source>Key Action</source>
        <translation>Schlüsselaktion</translation>
    </message>
    <message>
        <source>&amp;Limit:</source>
        <translation>&amp;Limit:</translation>
    </message>
    <message>
        <source>&amp;Tier:</source>
        <translation>&amp;Stufe:</translation>
    </message>
    <message>
        <source>10 minutes</source>
        <translation>10 Minuten</translation>
    </message>
    <message>
        <source>An hour</source>
        <translation>Eine Stunde</translation>
    </message>
    <message>
        <source>A day</source>
        <translation>Ein Tag</translation>
    </message>
    <message>
        <source>A week</source>
        <translation>Eine Woche</translation>
    </message>
    <message>
        <source>Good: put it in the policy</source>
        <translation>Dauerhaft: in die Richtlinie aufnehmen</translation>
    </message>
    <message>
        <source>&amp;For:</source>
        <translation>&amp;Dauer:</translation>
    </message>
</context>
<context>
    <name>headgate::KeyCommands</name>
    <message>
        <source>Events</source>
        <translation>Ereignisse</translation>
    </message>
    <message>
        <source>Pin</source>
        <translation>Anheften</translation>
    </message>
    <message>
        <source>Label…</source>
        <translation>Beschriften…</translation>
    </message>
    <message>
        <source>Reset</source>
        <translation>Zurücksetzen</translation>
    </message>
    <message>
        <source>Change Tier…</source>
        <translation>Stufe ändern…</translation>
    </message>
    <message>
        <source>Override…</source>
        <translation>Eigenes Limit…</translation>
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
        <source>Label</source>
        <translation>Beschriftung</translation>
    </message>
    <message>
        <source>A name to show beside this key:</source>
        <translation>Ein Name, der neben diesem Schlüssel erscheint:</translation>
    </message>
    <message>
        <source>Move the tenant %1 to another tier.</source>
        <translation>Den Mandanten %1 in eine andere Stufe verschieben.</translation>
    </message>
    <message>
        <source>Give %1 a limit of its own in the policy %2.</source>
        <translation>%1 ein eigenes Limit in der Richtlinie %2 geben.</translation>
    </message>
    <message>
        <source>Lift every limit that counts by %1.</source>
        <translation>Jedes Limit aufheben, das nach %1 zählt.</translation>
    </message>
    <message>
        <source>Refuse everything that is counted by %1.</source>
        <translation>Alles ablehnen, was nach %1 gezählt wird.</translation>
    </message>
</context>
<context>
    <name>headgate::KeyTable</name>
    <message>
        <source>Keys</source>
        <translation>Schlüssel</translation>
    </message>
    <message>
        <source>Search keys</source>
        <translation>Schlüssel suchen</translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation>%1 (%2)</translation>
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
        <source>%L1 of %L2</source>
        <translation>%L1 von %L2</translation>
    </message>
    <message>
        <source>%L1, no limit</source>
        <translation>%L1, kein Limit</translation>
    </message>
    <message>
        <source>Of limit</source>
        <translation>Vom Limit</translation>
    </message>
    <message>
        <source>%1%</source>
        <translation>%1 %</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>Status</translation>
    </message>
    <message>
        <source>Resets in</source>
        <translation>Frei in</translation>
    </message>
    <message>
        <source>The first %L1 of %L2 keys</source>
        <translation>Die ersten %L1 von %L2 Schlüsseln</translation>
    </message>
    <message>
        <source>Keys: %L1</source>
        <translation>Schlüssel: %L1</translation>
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
        <source>%1. Until it works again, each policy does what its onStoreFault says; by default, traffic passes unlimited.</source>
        <translation>%1. Bis es wieder funktioniert, folgt jede Richtlinie ihrem onStoreFault; standardmäßig passiert der Verkehr unbegrenzt.</translation>
    </message>
    <message>
        <source>&amp;Overview</source>
        <translation>Ü&amp;bersicht</translation>
    </message>
    <message>
        <source>&amp;Events</source>
        <translation>&amp;Ereignisse</translation>
    </message>
    <message>
        <source>&amp;Policies</source>
        <translation>Richt&amp;linien</translation>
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
        <source>&amp;My Gateway</source>
        <translation>&amp;Mein Gateway</translation>
    </message>
    <message>
        <source>The &amp;Demo</source>
        <translation>Die &amp;Demo</translation>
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
        <source>This stops the gateway, and clients lose their connections.</source>
        <translation>Dies stoppt das Gateway, und die Clients verlieren ihre Verbindungen.</translation>
    </message>
    <message>
        <source>&amp;Tuning</source>
        <translation>Abs&amp;timmung</translation>
    </message>
    <message>
        <source>Import &amp;nginx Configuration…</source>
        <translation>&amp;nginx-Konfiguration importieren…</translation>
    </message>
    <message>
        <source>Detach</source>
        <translation>Trennen</translation>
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
        <source>The pages are out of date: %1. The console keeps trying, and keeps your draft.</source>
        <translation>Die Seiten sind veraltet: %1. Die Konsole versucht es weiter und behält Ihren Entwurf.</translation>
    </message>
    <message>
        <source>&amp;Attach to a Gateway…</source>
        <translation>Mit einem Gateway &amp;verbinden…</translation>
    </message>
</context>
<context>
    <name>headgate::OverviewPage</name>
    <message>
        <source>Traffic</source>
        <translation>Verkehr</translation>
    </message>
    <message>
        <source>Usage per IP</source>
        <translation>Nutzung je IP</translation>
    </message>
    <message>
        <source>Usage per tenant</source>
        <translation>Nutzung je Mandant</translation>
    </message>
    <message>
        <source>Decisions</source>
        <translation>Entscheidungen</translation>
    </message>
    <message>
        <source>Time span</source>
        <translation>Zeitraum</translation>
    </message>
    <message>
        <source>Last minute</source>
        <translation>Letzte Minute</translation>
    </message>
    <message>
        <source>Last 10 minutes</source>
        <translation>Letzte 10 Minuten</translation>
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
        <source>Last day</source>
        <translation>Letzter Tag</translation>
    </message>
    <message>
        <source>Last 14 days</source>
        <translation>Letzte 14 Tage</translation>
    </message>
    <message>
        <source>&amp;Keys</source>
        <translation>&amp;Schlüssel</translation>
    </message>
    <message>
        <source>&amp;Routes Seen</source>
        <translation>Gesehene R&amp;outen</translation>
    </message>
    <message>
        <source>Key &amp;Actions</source>
        <translation>Schlüssela&amp;ktionen</translation>
    </message>
    <message>
        <source>Fullest limit</source>
        <translation>Vollstes Limit</translation>
    </message>
</context>
<context>
    <name>headgate::PeakHistogram</name>
    <message>
        <source>Keys by their peak use</source>
        <translation>Schlüssel nach ihrem Spitzenverbrauch</translation>
    </message>
    <message>
        <source>today: %1</source>
        <translation>heute: %1</translation>
    </message>
    <message>
        <source>limit: %1</source>
        <translation>Limit: %1</translation>
    </message>
    <message>
        <source>Keys by their peak use. The tallest bar stands for %L1.</source>
        <translation>Schlüssel nach Spitzenverbrauch. Der höchste Balken steht für %L1.</translation>
    </message>
</context>
<context>
    <name>headgate::PoliciesPage</name>
    <message>
        <source>Parts of the policy</source>
        <translation>Teile der Richtlinie</translation>
    </message>
    <message>
        <source>Policies</source>
        <translation>Richtlinien</translation>
    </message>
    <message>
        <source>Routes</source>
        <translation>Routen</translation>
    </message>
    <message>
        <source>Tiers</source>
        <translation>Stufen</translation>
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
        <source>Undo</source>
        <translation>Rückgängig</translation>
    </message>
    <message>
        <source>Redo</source>
        <translation>Wiederholen</translation>
    </message>
    <message>
        <source>Go to Mistake</source>
        <translation>Zum Fehler</translation>
    </message>
    <message>
        <source>Discard Edits</source>
        <translation>Änderungen verwerfen</translation>
    </message>
    <message>
        <source>Apply…</source>
        <translation>Anwenden…</translation>
    </message>
    <message>
        <source>No limit was drafted: %1</source>
        <translation>Es wurde kein Limit entworfen: %1</translation>
    </message>
    <message>
        <source>The text cannot be read. Mend it or undo it to use the forms again.</source>
        <translation>Der Text ist nicht lesbar. Korrigieren Sie ihn oder machen Sie die Änderung rückgängig, um die Formulare wieder zu nutzen.</translation>
    </message>
    <message>
        <source>Changes to apply: %L1</source>
        <translation>Anzuwendende Änderungen: %L1</translation>
    </message>
    <message>
        <source>Everything here is applied.</source>
        <translation>Alles hier ist angewendet.</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>Anwenden</translation>
    </message>
    <message>
        <source>These changes take effect when the gateway starts.</source>
        <translation>Diese Änderungen gelten, sobald das Gateway startet.</translation>
    </message>
    <message>
        <source>These changes take effect at once. No connection is dropped.</source>
        <translation>Diese Änderungen gelten sofort. Keine Verbindung wird getrennt.</translation>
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
        <source>Someone else changed the policy during your review, so nothing was applied. Your draft is kept: review it again.</source>
        <translation>Jemand anderes hat die Richtlinie während Ihrer Prüfung geändert, daher wurde nichts angewendet. Ihr Entwurf bleibt erhalten: Prüfen Sie ihn erneut.</translation>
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
        <source>Someone else changed the policy first, so your change was not applied. Your draft is kept, and takes in their change: review it, and apply again.</source>
        <translation>Jemand anderes hat die Richtlinie zuerst geändert, daher wurde Ihre Änderung nicht angewendet. Ihr Entwurf bleibt erhalten und nimmt die andere Änderung auf: Prüfen Sie ihn, und wenden Sie ihn erneut an.</translation>
    </message>
    <message>
        <source>The policy was not changed: %1</source>
        <translation>Die Richtlinie wurde nicht geändert: %1</translation>
    </message>
    <message>
        <source>The history of the policy was not saved: %1</source>
        <translation>Der Verlauf der Richtlinie wurde nicht gespeichert: %1</translation>
    </message>
    <message>
        <source>Changed on another page</source>
        <translation>Auf einer anderen Seite geändert</translation>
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
        <source>Imported %1</source>
        <translation>%1 importiert</translation>
    </message>
    <message>
        <source>The policy file was not reloaded, because that would lose your unsaved changes.</source>
        <translation>Die Richtliniendatei wurde nicht neu geladen, weil Ihre ungespeicherten Änderungen verloren gingen.</translation>
    </message>
</context>
<context>
    <name>headgate::PolicyFileActions</name>
    <message>
        <source>&amp;Import Policy…</source>
        <translation>Richtlinie &amp;importieren…</translation>
    </message>
    <message>
        <source>&amp;Recent Policies</source>
        <translation>&amp;Zuletzt verwendete Richtlinien</translation>
    </message>
    <message>
        <source>None yet</source>
        <translation>Noch keine</translation>
    </message>
    <message>
        <source>&amp;Save Policy</source>
        <translation>Richtlinie &amp;speichern</translation>
    </message>
    <message>
        <source>&amp;Export Policy…</source>
        <translation>Richtlinie &amp;exportieren…</translation>
    </message>
    <message>
        <source>Import Policy</source>
        <translation>Richtlinie importieren</translation>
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
        <source>Export Policy</source>
        <translation>Richtlinie exportieren</translation>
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
        <source>Your edits have a mistake, so only the policy that is applied can be saved.</source>
        <translation>Ihre Änderungen enthalten einen Fehler, daher lässt sich nur die angewendete Richtlinie speichern.</translation>
    </message>
    <message>
        <source>Save Without Them</source>
        <translation>Ohne sie speichern</translation>
    </message>
    <message>
        <source>Edits That Are Not Applied</source>
        <translation>Nicht angewendete Änderungen</translation>
    </message>
    <message>
        <source>Some of your edits are not applied. Should the file have them?</source>
        <translation>Einige Ihrer Änderungen sind nicht angewendet. Soll die Datei sie enthalten?</translation>
    </message>
    <message>
        <source>Save With Them</source>
        <translation>Mit ihnen speichern</translation>
    </message>
    <message>
        <source>The File Has Changed</source>
        <translation>Die Datei wurde geändert</translation>
    </message>
    <message>
        <source>Someone else has changed %1 since it was opened. Saving would undo their changes. To keep both versions, export under another name.</source>
        <translation>Jemand anderes hat %1 seit dem Öffnen geändert. Speichern würde diese Änderungen zunichtemachen. Um beide Versionen zu behalten, exportieren Sie unter einem anderen Namen.</translation>
    </message>
    <message>
        <source>Overwrite</source>
        <translation>Überschreiben</translation>
    </message>
    <message>
        <source>Comments Would Be Lost</source>
        <translation>Kommentare gingen verloren</translation>
    </message>
    <message>
        <source>%1 has comments, which saving would remove. Description fields are kept. To keep the comments, export under another name.</source>
        <translation>%1 enthält Kommentare, die beim Speichern entfernt würden. Beschreibungsfelder bleiben erhalten. Um die Kommentare zu behalten, exportieren Sie unter einem anderen Namen.</translation>
    </message>
    <message>
        <source>Save Without Comments</source>
        <translation>Ohne Kommentare speichern</translation>
    </message>
    <message>
        <source>Recover Your Edits?</source>
        <translation>Änderungen wiederherstellen?</translation>
    </message>
    <message>
        <source>The console last ended with edits to the policy that were in no file. They can come back as a draft, for you to review and apply.</source>
        <translation>Die Konsole endete zuletzt mit Änderungen an der Richtlinie, die in keiner Datei standen. Sie können als Entwurf zurückkommen, den Sie prüfen und anwenden.</translation>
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
        <source>The policy has changes that are in no file.</source>
        <translation>Die Richtlinie hat Änderungen, die in keiner Datei stehen.</translation>
    </message>
</context>
<context>
    <name>headgate::ProtectForm</name>
    <message>
        <source>A tenant is a customer of your API. Name one by header:NAME, claim:NAME, query:NAME, cookie:NAME, host or ip.</source>
        <translation>Ein Mandant ist ein Kunde Ihrer API. Bestimmen Sie ihn mit header:NAME, claim:NAME, query:NAME, cookie:NAME, host oder ip.</translation>
    </message>
    <message>
        <source>Only &amp;watch: record what would be refused, and refuse nothing</source>
        <translation>Nur &amp;beobachten: festhalten, was abgelehnt würde, und nichts ablehnen</translation>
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
        <source>P&amp;reset:</source>
        <translation>&amp;Vorlage:</translation>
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
</context>
<context>
    <name>headgate::Recovery</name>
    <message>
        <source>Your edits would not survive a crash: %1</source>
        <translation>Ihre Änderungen würden einen Absturz nicht überstehen: %1</translation>
    </message>
</context>
<context>
    <name>headgate::SectionTab</name>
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
        <source>Import Members…</source>
        <translation>Mitglieder importieren…</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Name</translation>
    </message>
    <message>
        <source>Whatever refers to it follows a new name.</source>
        <translation>Alle Verweise folgen einem neuen Namen.</translation>
    </message>
    <message>
        <source>%1 (%2 in the table)</source>
        <translation>%1 (%2 in der Tabelle)</translation>
    </message>
    <message>
        <source>%1 There are none yet: choose Add.</source>
        <translation>%1 Es gibt noch keine: Wählen Sie Hinzufügen.</translation>
    </message>
    <message>
        <source>The name cannot be empty.</source>
        <translation>Der Name darf nicht leer sein.</translation>
    </message>
    <message>
        <source>The name “%1” is taken.</source>
        <translation>Der Name „%1“ ist vergeben.</translation>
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
        <source>The new settings take effect when the gateway starts. Restart it now?</source>
        <translation>Die neuen Einstellungen gelten, sobald das Gateway startet. Jetzt neu starten?</translation>
    </message>
    <message>
        <source>Open requests finish first. WebSockets are closed, and counters in memory start from zero.</source>
        <translation>Offene Anfragen werden erst beendet. WebSockets werden geschlossen, und Zähler im Arbeitsspeicher beginnen bei null.</translation>
    </message>
    <message>
        <source>&amp;Restart Now</source>
        <translation>&amp;Jetzt neu starten</translation>
    </message>
    <message>
        <source>&amp;Later</source>
        <translation>&amp;Später</translation>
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
        <source>X-Forwarded-For</source>
        <translation>X-Forwarded-For</translation>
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
        <source>For the TLS settings of an entry, tick “In detail”.</source>
        <translation>Für die TLS-Einstellungen eines Eintrags wählen Sie „Im Detail“.</translation>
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
        <source>%1 has comments. Saving loses them.</source>
        <translation>%1 enthält Kommentare. Beim Speichern gehen sie verloren.</translation>
    </message>
    <message>
        <source>Save Settings</source>
        <translation>Einstellungen speichern</translation>
    </message>
    <message>
        <source>If you keep the file, the new settings last until the console closes.</source>
        <translation>Wenn Sie die Datei behalten, gelten die neuen Einstellungen, bis die Konsole geschlossen wird.</translation>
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
    <name>headgate::TextTab</name>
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
        <source>The policy as text</source>
        <translation>Die Richtlinie als Text</translation>
    </message>
    <message>
        <source>The same draft as in the forms. Comments are not kept: use description fields.</source>
        <translation>Derselbe Entwurf wie in den Formularen. Kommentare bleiben nicht erhalten: Nutzen Sie description-Felder.</translation>
    </message>
    <message>
        <source>Line %1, column %2</source>
        <translation>Zeile %1, Spalte %2</translation>
    </message>
</context>
<context>
    <name>headgate::TimeChart</name>
    <message>
        <source>%g d</source>
        <translation>%g d</translation>
    </message>
    <message>
        <source>%g h</source>
        <translation>%g h</translation>
    </message>
    <message>
        <source>%g min</source>
        <translation>%g min</translation>
    </message>
    <message>
        <source>%g s</source>
        <translation>%g s</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1: %2</translation>
    </message>
</context>
<context>
    <name>headgate::TrafficAnalysis</name>
    <message>
        <source>The traffic was not replayed: %1</source>
        <translation>Der Verkehr wurde nicht wiedergegeben: %1</translation>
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
        <translation>Wiedergabe</translation>
    </message>
    <message>
        <source>Try a Request</source>
        <translation>Anfrage erproben</translation>
    </message>
    <message>
        <source>Shadow</source>
        <translation>Schatten</translation>
    </message>
    <message>
        <source>With traffic, this shows what the draft would do beside the running policy.</source>
        <translation>Mit Verkehr steht hier, was der Entwurf gegenüber der laufenden Richtlinie täte.</translation>
    </message>
    <message>
        <source>Unreadable lines, and what a replay cannot know</source>
        <translation>Unlesbare Zeilen und was eine Wiedergabe nicht wissen kann</translation>
    </message>
    <message>
        <source>The draft, replayed.</source>
        <translation>Der Entwurf, wiedergegeben.</translation>
    </message>
    <message>
        <source>The draft has a mistake, so this is the running policy.</source>
        <translation>Der Entwurf hat einen Fehler, daher ist dies die laufende Richtlinie.</translation>
    </message>
</context>
</TS>
