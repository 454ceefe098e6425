# hepatitis
