# penlight: contextual
name: $(name)
image: $(image)
envFrom:
  $(yaml_block([{ configMapRef: { name } }, { secretRef: { name } }]))
resources:
  $(yaml_block(resources))
