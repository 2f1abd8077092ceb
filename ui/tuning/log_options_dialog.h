// Asks for the layout of access logs, and for the proxies in them. Owned by the GUI thread.
#pragma once

class QWidget;

namespace headgate {

class TrafficSource;

void askHowToReadLogs(TrafficSource &source, QWidget *parent);

} // namespace headgate
