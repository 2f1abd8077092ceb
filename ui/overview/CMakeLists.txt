target_sources(headgate_ui PRIVATE
    alert_row.cpp alert_text.cpp attention_card.cpp headlines.cpp latest_events.cpp overview_page.cpp usage_card.cpp)
