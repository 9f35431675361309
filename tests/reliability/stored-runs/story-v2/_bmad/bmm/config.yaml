project_name: ledger
user_name: Dev
output_folder: '{project-root}/out'
planning_artifacts: '{project-root}/plan'
implementation_artifacts: '{project-root}/impl'
