# penlight: contextual
apiVersion: v1
kind: Secret
metadata:
  name: $(name)
data:
  DB_PASSWORD: $(base64(env.DB_PASSWORD))
