name: outer
default_output_file: '{output_folder}/outer.md'
template: ./template.md
