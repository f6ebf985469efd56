frond_test(turns)
# The itinerary, the dive, the swaps and the covers are tested without a search.
target_include_directories(test_turns PRIVATE
  ${PROJECT_SOURCE_DIR}/search/src ${PROJECT_SOURCE_DIR}/search/internal
  ${PROJECT_SOURCE_DIR}/constraints/internal
  ${PROJECT_SOURCE_DIR}/formats/src ${PROJECT_SOURCE_DIR}/formats/internal
  ${PROJECT_SOURCE_DIR}/kernel/internal ${PROJECT_SOURCE_DIR}/kernel/internal/basics)
