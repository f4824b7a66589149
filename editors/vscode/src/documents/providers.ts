// Offers the server's features in one document, and in no other. A sample gets only those that add
// to what its own language has, so a JSON sample keeps its formatter, colours and outline.
import { randomUUID } from "node:crypto";
import { Disposable, type Uri } from "vscode";
import type {
  DynamicFeature,
  LanguageClient,
  ServerCapabilities,
} from "vscode-languageclient/node";

type Providers = Partial<Record<keyof ServerCapabilities, string>>;

const FOR_SAMPLES: Providers = {
  hoverProvider: "hover",
  completionProvider: "completion",
  definitionProvider: "definition",
  codeActionProvider: "codeAction",
  codeLensProvider: "codeLens",
  inlayHintProvider: "inlayHint",
};

const FOR_GRAMMARS: Providers = {
  ...FOR_SAMPLES,
  referencesProvider: "references",
  documentHighlightProvider: "documentHighlight",
  renameProvider: "rename",
  documentSymbolProvider: "documentSymbol",
  documentLinkProvider: "documentLink",
  callHierarchyProvider: "prepareCallHierarchy",
  foldingRangeProvider: "foldingRange",
  selectionRangeProvider: "selectionRange",
  semanticTokensProvider: "semanticTokens",
  documentFormattingProvider: "formatting",
  documentRangeFormattingProvider: "rangeFormatting",
};

const PROVIDERS = { grammar: FOR_GRAMMARS, sample: FOR_SAMPLES, configuration: {} as Providers };

export type Kind = keyof typeof PROVIDERS;

/** The client's own type has an overload for each method, and none for a string. */
interface Features {
  getFeature(method: string): DynamicFeature<object>;
}

export function registerProviders(client: LanguageClient, uri: Uri, kind: Kind): Disposable {
  // VS Code's patterns have no escapes.
  const pattern = uri.fsPath.replace(/[*[\]{}]/g, "?");
  const documentSelector = [{ scheme: uri.scheme, pattern }];
  const capabilities: Record<string, unknown> = { ...client.initializeResult?.capabilities };
  const id = randomUUID();
  const features = Object.entries(PROVIDERS[kind])
    .filter(([capability]) => capabilities[capability])
    .map(([capability, method]) => {
      const feature = (client as unknown as Features).getFeature(`textDocument/${method}`);
      const options = capabilities[capability] as object;
      feature.register({ id, registerOptions: { ...options, documentSelector } });
      return feature;
    });
  return new Disposable(() => {
    for (const feature of features) {
      feature.unregister(id);
    }
  });
}
