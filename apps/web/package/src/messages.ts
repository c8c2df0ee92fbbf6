/** A message of the Language Server Protocol or the Debug Adapter Protocol, without its header. */
export type ProtocolMessage = object;
