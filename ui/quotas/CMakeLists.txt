target_sources(headgate_ui PRIVATE
    quota_card.cpp quota_chart.cpp quota_course.cpp quota_impact_card.cpp quota_list.cpp usage_export.cpp)
