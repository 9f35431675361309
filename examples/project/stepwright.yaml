version: 1
config:
  project_name: Toolshed
  output_folder: docs
  planning_artifacts: docs/planning
  implementation_artifacts: docs/stories
