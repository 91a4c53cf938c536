// Which program to open on a visit that names none. Each tab remembers its own, and a new tab takes the latest of any.
const KEY = "windrose.open";

export const lastOpen = {
  get(): string | undefined {
    try {
      return sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY) ?? undefined;
    } catch {
      return undefined;
    }
  },
  set(id: string): void {
    try {
      for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, id);
    } catch {
      // The newest program opens instead.
    }
  },
};
