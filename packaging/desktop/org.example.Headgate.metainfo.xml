<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.example.Headgate</id>
  <name>Headgate</name>
  <summary>Watch and tune the rate limits of an API</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <developer_name>Headgate maintainers</developer_name>
  <description>
    <p>
      Headgate is a rate-limiting gateway for HTTP and WebSocket APIs. Run its console in front of an API to see
      who uses how much and to tune the limits live. Then export them for the headless gateway on a server.
    </p>
  </description>
  <launchable type="desktop-id">org.example.Headgate.desktop</launchable>
  <provides>
    <binary>headgate</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
